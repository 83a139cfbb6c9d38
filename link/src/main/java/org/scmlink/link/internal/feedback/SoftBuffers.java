package org.scmlink.link.internal.feedback;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.scmlink.InputException;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.receiver.internal.decoder.SoftBuffer;

/** The soft buffers of a stream's open blocks, of which there are at most D. They outlive changes of settings. Thread-safe. */
public final class SoftBuffers {
    /** More frames than a block can live, and than the threads of a receiver can be apart. */
    private static final int OLDEST_FRAMES = 384;

    private final Map<Long, SoftBuffer> byOffset = new HashMap<>();

    /** Of a timed link of packets, which may give a block up in silence: the offset of each block by its first frame. */
    private final NavigableMap<Long, Long> offsets = new TreeMap<>();

    private final Deque<SoftBuffer> spare = new ArrayDeque<>();

    /** For a block whose first transmission has failed. */
    public synchronized SoftBuffer open(FrameHeader header) {
        if (header.firstPacket >= 0) {
            offsets.put(header.index, header.payloadOffset);
            while (offsets.firstKey() < header.index - OLDEST_FRAMES) {
                Optional.ofNullable(byOffset.remove(offsets.pollFirstEntry().getValue()))
                        .ifPresent(spare::push);
            }
        }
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
        offsets.clear();
    }

    public synchronized int size() {
        return byOffset.size();
    }
}
