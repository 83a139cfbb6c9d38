package org.scmlink.link.internal.feedback;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.scmlink.InputException;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.receiver.internal.decoder.SoftBuffer;

/** The soft buffers of a stream's open blocks, of which there are at most D. They outlive changes of settings. Thread-safe. */
public final class SoftBuffers {
    private final Map<Long, SoftBuffer> byOffset = new HashMap<>();
    private final Deque<SoftBuffer> spare = new ArrayDeque<>();

    /** For a block whose first transmission has failed. */
    public synchronized SoftBuffer open(FrameHeader header) {
        return byOffset.computeIfAbsent(
                header.payloadOffset, unused -> spare.isEmpty() ? new SoftBuffer() : spare.pop());
    }

    public synchronized SoftBuffer of(FrameHeader header) {
        SoftBuffer buffer = byOffset.get(header.payloadOffset);
        if (buffer == null) {
            throw new InputException("frame " + header.index + " repeats a block that this receiver has not asked for");
        }
        return buffer;
    }

    public synchronized void close(FrameHeader header) {
        spare.push(of(header));
        byOffset.remove(header.payloadOffset);
    }

    public synchronized void clear() {
        spare.addAll(byOffset.values());
        byOffset.clear();
    }

    public synchronized int size() {
        return byOffset.size();
    }
}
