package org.scmlink.node.internal.receiver;

import io.netty.buffer.ByteBuf;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.scmlink.node.internal.runtime.FrameRing;
import org.scmlink.node.internal.runtime.Node;

/**
 * Works off the receiver's ring, in order. That takes a thread of its own, as a sink may block for any time while the
 * heartbeat must go on. But where that thread would have no core to itself, a frame that is sure to be quick is done on the
 * event loop, while it is still in the cache. Offer on the event loop only.
 */
final class RingWorker {
    private static final int BUSY_THREADS_OF_A_LINK = 4;
    private static final long QUICK_FRAME_NS = 20_000_000;

    private final FrameRing ring;
    private final BooleanSupplier mayBlock;
    private final LongSupplier clockNs;
    private final boolean coresAreScarce;
    private final double quickNanosPerUse;
    private final Executor thread = Executors.newSingleThreadExecutor(work -> Node.daemon("signal", work));
    private final AtomicInteger handedOver = new AtomicInteger();
    private volatile boolean quick;

    RingWorker(FrameRing ring, int frameUses, BooleanSupplier mayBlock, int cores, LongSupplier clockNs) {
        this.clockNs = clockNs;
        this.ring = ring;
        this.mayBlock = mayBlock;
        coresAreScarce = cores < BUSY_THREADS_OF_A_LINK;
        quickNanosPerUse = (double) QUICK_FRAME_NS / frameUses;
    }

    /** Returns false if the ring is full. */
    boolean offer(ByteBuf body, FrameRing.Task task) {
        boolean taken = ring.offer(body, frame -> {
            long startNs = clockNs.getAsLong();
            task.run(frame);
            quick = !mayBlock.getAsBoolean() && clockNs.getAsLong() - startNs < quickNanosPerUse * frame.header.uses;
        });
        if (taken && coresAreScarce && isIdle() && quick) {
            ring.runNext();
        } else if (taken) {
            handOver();
        }
        return taken;
    }

    /** Any other task may change the detector, so the frame after it is timed on the thread. */
    boolean offer(FrameRing.Task task) {
        boolean taken = ring.offer(unused -> {
            quick = false;
            task.run(unused);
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
            ring.runNext();
            handedOver.decrementAndGet();
        });
    }
}
