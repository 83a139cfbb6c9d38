package org.scmlink.internal.node;

import com.lmax.disruptor.BatchEventProcessor;
import com.lmax.disruptor.BatchEventProcessorBuilder;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.EventHandler;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.wire.FrameCodec;

/**
 * The Disruptor ring between a node's event loop and its signal thread. It carries frames and, in order with them, other
 * work. The event loop never waits: an offer fails when the ring is full, and connections are resumed once there is room.
 */
public final class FrameRing {
    /** Few enough frames to stay in the processor's cache. */
    private static final int SLOTS = 4;

    private final Node node;
    private final FrameCodec codec;
    private final RingBuffer<Slot> ring;
    private final AtomicBoolean starved = new AtomicBoolean();

    /** Work for the signal thread. */
    public interface Task {
        void run(Frame frame) throws IOException;
    }

    private static final class Slot {
        final Frame frame;
        Task task = unused -> {};

        Slot(Frame frame) {
            this.frame = frame;
        }
    }

    public FrameRing(Node node, FrameCodec codec, Supplier<Frame> frames) {
        this.node = node;
        this.codec = codec;
        // Blocking, not spinning: three nodes may share two cores.
        ring = RingBuffer.createSingleProducer(() -> new Slot(frames.get()), SLOTS, new BlockingWaitStrategy());
        BatchEventProcessor<Slot> processor =
                new BatchEventProcessorBuilder().build(ring, ring.newBarrier(), new Worker());
        ring.addGatingSequences(processor.getSequence());
        node.spawn("signal", processor::run);
    }

    /** Decodes a frame into the ring, for a task to work on. */
    public boolean offer(ByteBuf body, Task task) {
        if (!hasRoom()) {
            return false;
        }
        // Only this thread publishes, so the next slot is ours; a malformed frame must leave it unclaimed.
        codec.decode(body, ring.get(ring.getCursor() + 1).frame);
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

    public double fill() {
        return (double) (ring.getCursor() - ring.getMinimumGatingSequence()) / SLOTS;
    }

    private final class Worker implements EventHandler<Slot> {
        private Sequence progress = new Sequence();

        @Override
        public void setSequenceCallback(Sequence sequence) {
            progress = sequence;
        }

        @Override
        public void onEvent(Slot slot, long sequence, boolean endOfBatch) {
            if (!node.isFinished()) {
                node.guard(() -> slot.task.run(slot.frame));
            }
            progress.setVolatile(sequence);
            if (starved.getAndSet(false)) {
                node.onLoop(() -> List.copyOf(node.connections).forEach(Connection::resume));
            }
        }
    }
}
