package org.scmlink.node.internal.transmitter;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.scmlink.InputException;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Revision;

/**
 * The transmitter's Disruptor ring. A slot holds a frame's payload until the receiver acknowledges it, so the ring is also
 * the bounded window of frames that can be sent again. A frame's index is its sequence.
 */
final class Window {
    private static final int SLOTS = 64;

    private final FrameFormat format;
    private final Revision first;
    private final RingBuffer<Slot> ring;

    /** With feedback, the acknowledged frames from which a restarted receiver would rebuild what it has not delivered. */
    private final List<Slot> kept = new ArrayList<>();

    private final Deque<Slot> spare = new ArrayDeque<>();

    private final Sequence acknowledged = new Sequence();

    /** The payload offset before which the receiver has delivered or given up every byte. */
    private volatile long settledBytes;

    /** A frame before it is mapped, or the end of the stream. */
    static final class Slot {
        final FrameHeader header = new FrameHeader();
        final byte[] payload;
        /** Noted when the frame is first sent, as the one before it may be gone when it is sent again. */
        final float[] leadIn;

        Revision revision;
        boolean isEnd;

        private Slot(FrameFormat format, Revision first) {
            payload = new byte[format.packedCapacity()];
            leadIn = Tiles.allocate(format.txAntennas(), format.layout().leadIn());
            revision = first;
        }
    }

    Window(Revision first) {
        this.first = first;
        format = first.settings().format();
        ring = RingBuffer.createSingleProducer(() -> new Slot(format, first), SLOTS, new BlockingWaitStrategy());

        ring.addGatingSequences(acknowledged);
    }

    /** Waits for room. The slot is the caller's until it calls {@link #publish}. */
    synchronized Slot vacantSlot() throws InterruptedException {
        // The ring's own wait for room would poll.
        while (!ring.hasAvailableCapacity(1)) {
            wait();
        }
        return ring.get(issued());
    }

    void publish() {
        ring.publish(ring.next());
    }

    /** Waits until the receiver has acknowledged every frame. */
    synchronized void awaitAcknowledged() throws InterruptedException {
        while (acknowledged.get() < ring.getCursor()) {
            wait();
        }
    }

    /** A slot that was published and is not yet acknowledged. */
    Slot slot(long index) {
        return ring.get(index);
    }

    /** {@code releasedBytes} are those that a receiver with feedback is done with. */
    synchronized void acknowledge(long frames, long releasedBytes) {
        if (frames <= acknowledged.get() || frames > issued()) {
            throw new InputException("the receiver acknowledged " + frames + " frames, which does not fit this stream");
        }
        for (long index = acknowledged.get() + 1; format.feedback().isOn() && index < frames; index++) {
            keep(ring.get(index), releasedBytes);
        }
        forget(0, releasedBytes);
        if (frames > acknowledged.get() + 1) {
            settledBytes = format.feedback().isOn()
                    ? releasedBytes
                    : ring.get(frames - 1).header.payloadEnd();
        }
        acknowledged.set(frames - 1);
        notifyAll();
    }

    private void keep(Slot slot, long releasedBytes) {
        FrameHeader header = slot.header;
        if (header.payloadBytes == 0 || header.payloadEnd() <= releasedBytes) {
            return;
        }
        if (header.transmission == 0) {
            // Bytes are cut again only when their block was lost.
            forget(header.payloadOffset, header.payloadEnd());
        }
        Slot copy = spare.isEmpty() ? new Slot(format, first) : spare.pop();
        copy.header.copyFrom(header);
        copy.revision = slot.revision;
        System.arraycopy(slot.payload, 0, copy.payload, 0, header.payloadBytes);
        System.arraycopy(slot.leadIn, 0, copy.leadIn, 0, slot.leadIn.length);
        kept.add(copy);
    }

    /** Drops the kept frames that hold any of some bytes. */
    private void forget(long from, long to) {
        for (int index = kept.size() - 1; index >= 0; index--) {
            if (kept.get(index).header.payloadOffset < to
                    && kept.get(index).header.payloadEnd() > from) {
                spare.push(kept.remove(index));
            }
        }
    }

    /** In the order in which they were sent. They stay as they are until a later frame is acknowledged. */
    synchronized List<Slot> kept() {
        return List.copyOf(kept);
    }

    long settledBytes() {
        return settledBytes;
    }

    long issued() {
        return ring.getCursor() + 1;
    }

    double fill() {
        return (double) (ring.getCursor() - acknowledged.get()) / SLOTS;
    }
}
