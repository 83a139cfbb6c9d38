package org.scmlink.node.internal.transmitter;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import org.scmlink.InputException;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.Revision;

/**
 * The transmitter's Disruptor ring. A slot holds a frame's payload until the receiver acknowledges it, so the ring is also
 * the bounded window of frames that can be sent again. A frame's index is its sequence.
 */
final class Window {
    private static final int SLOTS = 64;

    private final RingBuffer<Slot> ring;

    private final Sequence acknowledged = new Sequence();

    /** A frame before it is mapped, or the end of the stream. */
    static final class Slot {
        final FrameHeader header = new FrameHeader();
        final byte[] payload;
        /** Noted when the frame is first sent, as the one before it may be gone when it is sent again. */
        final float[] leadIn;

        Revision revision;
        boolean isEnd;

        private Slot(Settings settings) {
            payload = new byte[settings.layout().packedCapacity()];
            leadIn = Tiles.allocate(settings.txAntennas(), settings.layout().leadIn());
            revision = Revision.first(settings);
        }
    }

    Window(Settings settings) {
        ring = RingBuffer.createSingleProducer(() -> new Slot(settings), SLOTS, new BlockingWaitStrategy());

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

    /** A slot that was published and is not yet acknowledged. */
    Slot slot(long index) {
        return ring.get(index);
    }

    synchronized void acknowledge(long frames) {
        if (frames <= acknowledged.get() || frames > issued()) {
            throw new InputException("the receiver acknowledged " + frames + " frames, which does not fit this stream");
        }
        acknowledged.set(frames - 1);
        notifyAll();
    }

    long issued() {
        return ring.getCursor() + 1;
    }

    double fill() {
        return (double) (ring.getCursor() - acknowledged.get()) / SLOTS;
    }
}
