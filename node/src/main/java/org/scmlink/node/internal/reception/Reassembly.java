package org.scmlink.node.internal.reception;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.LostPackets;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.payload.Delivery;

/** Puts the blocks of a link with feedback back in order, as a retransmitted one ends after later ones. Not thread-safe. */
final class Reassembly {
    private final Delivery delivery;
    private final LongConsumer onRelease;
    private final TreeMap<Long, Held> held = new TreeMap<>();
    private final Deque<Held> spare = new ArrayDeque<>();

    /** On a timed link of packets, the blocks that have failed so far, by their offset. */
    private final TreeMap<Long, Held> open = new TreeMap<>();

    private final LostPackets lostPackets = new LostPackets();

    /** The uses from one transmission of a block to the next. */
    private final long turnUses;

    private static final class Held {
        final FrameHeader header = new FrameHeader();
        byte[] payload = {};
        boolean crcPassed;
    }

    /** {@code onRelease} hears when each delivered block had entered the link. */
    Reassembly(Delivery delivery, long turnUses, LongConsumer onRelease) {
        this.turnUses = turnUses;
        this.delivery = delivery;
        this.onRelease = onRelease;
    }

    /** Takes a block that has ended, whole or lost for good, and delivers all that is now due. */
    void accept(FrameHeader header, byte[] payload, boolean crcPassed, Counts counts) throws IOException {
        Optional.ofNullable(open.remove(header.payloadOffset)).ifPresent(spare::push);
        if (!crcPassed) {
            lostPackets.add(header);
        }
        if (header.payloadOffset > counts.blocks().releasedBytes()) {
            held.put(header.payloadOffset, copy(header, payload, crcPassed));
        } else if (header.payloadOffset == counts.blocks().releasedBytes()) {
            release(header, payload, crcPassed, counts);
            while (!held.isEmpty() && held.firstKey() == counts.blocks().releasedBytes()) {
                releaseFirst(counts);
            }
        }
    }

    private Held copy(FrameHeader header, byte[] payload, boolean crcPassed) {
        Held block = spare.isEmpty() ? new Held() : spare.pop();
        block.header.copyFrom(header);
        block.payload = block.payload.length < payload.length ? new byte[payload.length] : block.payload;
        System.arraycopy(payload, 0, block.payload, 0, header.payloadBytes);
        block.crcPassed = crcPassed;
        return block;
    }

    /** Takes a block of a timed link of packets that has failed, and may come again. */
    void expect(FrameHeader header, byte[] payload, Counts counts) {
        if (header.payloadOffset >= counts.blocks().releasedBytes() && !held.containsKey(header.payloadOffset)) {
            Optional.ofNullable(open.put(header.payloadOffset, copy(header, payload, false)))
                    .ifPresent(spare::push);
        }
    }

    /**
     * Waits no longer for blocks that hold only lost packets, as the transmitter gives them up too. A restarted receiver may not
     * know of the loss, and learns of it when such a block misses its turn.
     */
    void giveUp(long nowUse, Counts counts) throws IOException {
        for (Held block : open.isEmpty() ? List.<Held>of() : List.copyOf(open.values())) {
            if (lostPackets.cover(block.header) || nowUse > block.header.firstUse + turnUses) {
                open.remove(block.header.payloadOffset);
                accept(block.header, block.payload, false, counts);
                spare.push(block);
            }
        }
    }

    /** At the end of a test pattern, which leaves blocks open. A stream never gets a gap. */
    void flush(Counts counts) throws IOException {
        giveUp(Long.MAX_VALUE, counts);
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
        lostPackets.forgetBefore(header.firstPacket);
    }

    void clear() {
        spare.addAll(held.values());
        held.clear();
        open.clear();
        lostPackets.clear();
    }
}
