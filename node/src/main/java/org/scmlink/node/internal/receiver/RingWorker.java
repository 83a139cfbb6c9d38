package org.scmlink.node.internal.receiver;

import io.netty.buffer.ByteBuf;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.scmlink.node.internal.runtime.FrameRing;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.Revision;

/**
 * Works off the receiver's ring, in order. That takes a thread of its own, as a sink may block for any time while the
 * heartbeat must go on. But where that thread would have no core to itself, a frame that is sure to be quick is done on the
 * event loop, while it is still in the cache. Offer on the event loop only.
 */
final class RingWorker<R> {
    private static final int BUSY_THREADS_OF_A_LINK = 4;
    private static final long QUICK_FRAME_NS = 20_000_000;

    private final FrameRing<R> ring;
    private final BooleanSupplier mayBlock;
    private final LongSupplier clockNs;
    private final boolean coresAreScarce;
    private final double quickNanosPerUse;
    private final Executor thread = Executors.newSingleThreadExecutor(work -> Node.daemon("signal", work));
    private final AtomicInteger handedOver = new AtomicInteger();
    private volatile boolean quick;
    private long startNs;

    RingWorker(FrameRing<R> ring, int frameUses, BooleanSupplier mayBlock, int cores, LongSupplier clockNs) {
        this.clockNs = clockNs;
        this.ring = ring;
        this.mayBlock = mayBlock;
        coresAreScarce = cores < BUSY_THREADS_OF_A_LINK && !ring.hasThreads();
        ring.onWorked(this::handOver);
        quickNanosPerUse = (double) QUICK_FRAME_NS / frameUses;
    }

    /** Returns false if the ring is full. */
    boolean offer(ByteBuf body, Revision revision, FrameRing.Task<R> task) {
        boolean taken = ring.offer(body, revision, (frame, result) -> {
            task.run(frame, result);
            quick = !mayBlock.getAsBoolean() && clockNs.getAsLong() - startNs < quickNanosPerUse * frame.header.uses;
        });
        if (taken && coresAreScarce && isIdle() && quick) {
            runNext();
        } else if (taken && !ring.hasThreads()) {
            handOver();
        }
        return taken;
    }

    /** Any other task may change the detector, so the frame after it is timed on the thread. */
    boolean offer(Node.Work task) {
        boolean taken = ring.offer(() -> {
            quick = false;
            task.run();
        });
        if (taken) {
            handOver();
        }
        return taken;
    }

    boolean isIdle() {
        return handedOver.get() == 0;
    }

    private void handOver() {
        handedOver.incrementAndGet();
        thread.execute(() -> {
            for (boolean more = true; more; ) {
                more = runNext();
            }
            handedOver.decrementAndGet();
        });
    }

    private boolean runNext() {
        startNs = clockNs.getAsLong();
        return ring.runNext();
    }
}
