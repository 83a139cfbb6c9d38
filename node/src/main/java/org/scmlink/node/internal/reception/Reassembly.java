package org.scmlink.node.internal.reception;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.payload.Delivery;

/** Puts the blocks of a link with feedback back in order, as a retransmitted one ends after later ones. Not thread-safe. */
final class Reassembly {
    private final Delivery delivery;
    private final LongConsumer onRelease;
    private final TreeMap<Long, Held> held = new TreeMap<>();
    private final Deque<Held> spare = new ArrayDeque<>();

    private static final class Held {
        final FrameHeader header = new FrameHeader();
        byte[] payload = {};
        boolean crcPassed;
    }

    /** {@code onRelease} hears when each delivered block had entered the link. */
    Reassembly(Delivery delivery, LongConsumer onRelease) {
        this.delivery = delivery;
        this.onRelease = onRelease;
    }

    /** Takes a block that has ended, whole or lost for good, and delivers all that is now due. */
    void accept(FrameHeader header, byte[] payload, boolean crcPassed, Counts counts) throws IOException {
        if (header.payloadOffset > counts.blocks().releasedBytes()) {
            Held block = spare.isEmpty() ? new Held() : spare.pop();
            block.header.copyFrom(header);
            block.payload = block.payload.length < payload.length ? new byte[payload.length] : block.payload;
            System.arraycopy(payload, 0, block.payload, 0, header.payloadBytes);
            block.crcPassed = crcPassed;
            held.put(header.payloadOffset, block);
        } else if (header.payloadOffset == counts.blocks().releasedBytes()) {
            release(header, payload, crcPassed, counts);
            while (!held.isEmpty() && held.firstKey() == counts.blocks().releasedBytes()) {
                releaseFirst(counts);
            }
        }
    }

    /** At the end of a test pattern, which leaves blocks open. A stream never gets a gap. */
    void flush(Counts counts) throws IOException {
        while (!held.isEmpty() && !held.firstEntry().getValue().header.hasArqFallback) {
            releaseFirst(counts);
        }
    }

    private void releaseFirst(Counts counts) throws IOException {
        Held block = held.pollFirstEntry().getValue();
        release(block.header, block.payload, block.crcPassed, counts);
        spare.push(block);
    }

    private void release(FrameHeader header, byte[] payload, boolean crcPassed, Counts counts) throws IOException {
        if (crcPassed) {
            delivery.deliver(header, payload, counts);
            counts.add(Count.PAYLOAD_BYTES, header.userBytes());
            onRelease.accept(header.enteredUs);
        } else {
            delivery.deliverLost(header, payload, counts);
        }
        counts.blocks().release(header.payloadBytes);
    }

    void clear() {
        spare.addAll(held.values());
        held.clear();
    }
}
