package org.scmlink.node.internal.runtime;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.node.internal.wire.FrameCodec;

/**
 * The Disruptor ring between a node's input and its signal stage. It carries frames and, in order with them, other work.
 * The event loop never waits: an offer fails when the ring is full, and connections are resumed once there is room.
 */
public final class FrameRing {
    /** Few enough frames to stay in the processor's cache. */
    private static final int SLOTS = 4;

    private final LinkNode node;
    private final FrameCodec codec;
    private final RingBuffer<Slot> ring;
    private final Sequence done = new Sequence();
    private final AtomicBoolean starved = new AtomicBoolean();

    /** Work for the signal stage. */
    public interface Task {
        void run(Frame frame) throws IOException;
    }

    private static final class Slot implements Node.Work {
        Frame frame;
        Task task = unused -> {};

        Slot(Frame frame) {
            this.frame = frame;
        }

        @Override
        public void run() throws IOException {
            task.run(frame);
        }
    }

    public FrameRing(LinkNode node, FrameCodec codec, Supplier<Frame> frames) {
        this.node = node;
        this.codec = codec;
        ring = RingBuffer.createSingleProducer(() -> new Slot(frames.get()), SLOTS);
        ring.addGatingSequences(done);
    }

    /** Decodes a frame into the ring, for a task to work on. */
    public boolean offer(ByteBuf body, Task task) {
        if (!hasRoom()) {
            return false;
        }
        // Only this thread publishes, so the next slot is ours; a malformed frame must leave it unclaimed.
        Slot next = ring.get(ring.getCursor() + 1);
        if (done.get() == ring.getCursor()) {
            // The frame that was last worked on is free, and still in the cache.
            Slot last = ring.get(ring.getCursor());
            Frame warm = last.frame;
            last.frame = next.frame;
            next.frame = warm;
        }
        codec.decode(body, next.frame);
        return offer(task);
    }

    /** Queues a task whose frame means nothing. */
    public boolean offer(Task task) {
        if (!hasRoom()) {
            return false;
        }
        long sequence = ring.next();
        ring.get(sequence).task = task;
        ring.publish(sequence);
        return true;
    }

    private boolean hasRoom() {
        if (ring.hasAvailableCapacity(1)) {
            return true;
        }
        starved.set(true);
        return ring.hasAvailableCapacity(1);
    }

    /** Runs the oldest task, and returns false if there is none. One thread at a time may consume. */
    public boolean runNext() {
        long sequence = done.get() + 1;
        if (sequence > ring.getCursor() || node.isFinished()) {
            return false;
        }
        node.guard(ring.get(sequence));
        done.setVolatile(sequence);
        if (starved.getAndSet(false)) {
            node.onLoop(node::resumeConnections);
        }
        return true;
    }

    public double fill() {
        return (double) (ring.getCursor() - done.get()) / SLOTS;
    }
}
