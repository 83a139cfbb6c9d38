package org.scmlink.node.internal.runtime;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.wire.FrameCodec;

/**
 * The Disruptor ring between a node's input and its signal work. It carries frames and, in order with them, other tasks.
 * Any {@link Lane} may work on a frame, but the tasks that follow run strictly in order. The event loop never waits: an
 * offer fails when the ring is full, and connections are resumed once there is room.
 *
 * @param <R> what a lane makes of a frame
 */
public final class FrameRing<R> {
    /** Few enough frames to stay in the processor's cache. */
    private static final int SLOTS_A_THREAD = 4;

    private final LinkNode node;
    private final FrameCodec codec;
    private final RingBuffer<Slot> ring;
    private final Sequence done = new Sequence();
    private final AtomicBoolean starved = new AtomicBoolean();
    private final Queue<Lane<R>> unusedLanes = new ConcurrentLinkedQueue<>();
    private final ThreadLocal<Lane<R>> ownLane = ThreadLocal.withInitial(unusedLanes::remove);

    /** Null with one signal thread, which is then the one that consumes. */
    private final @Nullable Executor threads;

    private Runnable onWorked = () -> {};

    /** What follows a frame's signal work. */
    public interface Task<R> {
        void run(Frame frame, R result) throws IOException;
    }

    private final class Slot implements Node.Work {
        final R result;
        final Runnable onThread = this::workAndTell;
        Frame frame;
        Task<R> task = (unusedFrame, unusedResult) -> {};

        /** Null for a task without a frame. */
        @Nullable
        Revision revision;

        volatile boolean isWaiting;

        Slot(Frame frame, R result) {
            this.frame = frame;
            this.result = result;
        }

        private void workAndTell() {
            node.guard(() -> ownLane.get().work(frame, Objects.requireNonNull(revision), result));
            isWaiting = false;
            onWorked.run();
        }

        @Override
        public void run() throws IOException {
            if (threads == null && revision != null) {
                unusedLanes.element().work(frame, revision, result);
            }
            task.run(frame, result);
        }
    }

    public FrameRing(
            LinkNode node, FrameCodec codec, Supplier<Frame> frames, Supplier<Lane<R>> lanes, Supplier<R> results) {
        this.node = node;
        this.codec = codec;
        int count = node.options.threads();
        Stream.generate(lanes).limit(count).forEach(unusedLanes::add);
        threads = count == 1 ? null : Executors.newFixedThreadPool(count, work -> Node.daemon("signal", work));
        R shared = results.get();
        ring = RingBuffer.createSingleProducer(
                () -> new Slot(frames.get(), count == 1 ? shared : results.get()),
                Integer.highestOneBit(SLOTS_A_THREAD * count));
        ring.addGatingSequences(done);
    }

    /** With several threads, says whom to call from any of them when {@link #runNext} may have more to do. */
    public void onWorked(Runnable action) {
        onWorked = action;
    }

    public boolean hasThreads() {
        return threads != null;
    }

    /** Decodes a frame into the ring, for a lane and then a task to work on. */
    public boolean offer(ByteBuf body, Revision revision, Task<R> task) {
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
        codec.decode(body.markReaderIndex(), next.frame);
        if (threads != null && next.frame.header.transmission > 0 && mustWait(next.frame.header)) {
            body.resetReaderIndex();
            return false;
        }
        next.isWaiting = threads != null;
        publish(revision, task);
        if (threads != null) {
            threads.execute(next.onThread);
        }
        return true;
    }

    /** Queues a task that has no frame. */
    public boolean offer(Node.Work task) {
        if (!hasRoom()) {
            return false;
        }
        publish(null, (frame, result) -> node.guard(task));
        return true;
    }

    private void publish(@Nullable Revision revision, Task<R> task) {
        long sequence = ring.next();
        ring.get(sequence).revision = revision;
        ring.get(sequence).task = task;
        ring.publish(sequence);
    }

    /** A retransmission needs the soft buffer that the lane of its last transmission leaves. */
    private boolean mustWait(FrameHeader header) {
        starved.set(true);
        for (long sequence = done.get() + 1; sequence <= ring.getCursor(); sequence++) {
            if (ring.get(sequence).isWaiting && ring.get(sequence).frame.header.payloadOffset == header.payloadOffset) {
                return true;
            }
        }
        return false;
    }

    private boolean hasRoom() {
        if (ring.hasAvailableCapacity(1)) {
            return true;
        }
        starved.set(true);
        return ring.hasAvailableCapacity(1);
    }

    /** Runs the oldest task, and returns false if there is none or its frame is not ready. One thread at a time may consume. */
    public boolean runNext() {
        long sequence = done.get() + 1;
        if (sequence > ring.getCursor() || ring.get(sequence).isWaiting || node.isFinished()) {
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
        return (double) (ring.getCursor() - done.get()) / ring.getBufferSize();
    }
}
