package org.scmlink.node.internal.transmitter;

import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.node.internal.runtime.Clock;

/**
 * Plans batches of frames that the receiver discards, until the link runs well above its rate. Before the JIT has compiled
 * them, the vector kernels are a thousand times slower, and a paced link would start seconds behind.
 */
final class WarmUp {
    private static final double HEADROOM = 5;
    private static final int LARGEST_BATCH = 16;
    private static final long LONGEST_NS = 5_000_000_000L;

    /** Unpaced packets have no rate to reach, but should not meet cold code either. */
    private static final double PACKET_RATE = 1e5;

    /** Short, as a packet that arrives meanwhile waits for the batch. */
    private static final int PACKET_FRAME_USES = 256;

    private final Clock clock;
    private final int frameUses;
    private final double framesPerSecond;
    private long startNs;
    private long batchStartNs;
    private int batch;

    WarmUp(double rate, boolean packets, FrameLayout layout, Clock clock) {
        this.clock = clock;
        frameUses = packets
                ? Math.min(Math.max(PACKET_FRAME_USES, layout.usesFor(1)), layout.frameUses())
                : layout.frameUses();
        framesPerSecond = HEADROOM * (packets && rate == 0 ? PACKET_RATE : rate) / frameUses;
    }

    int frameUses() {
        return frameUses;
    }

    /** The frames of the next batch, now that the last has arrived; 0 when the link is warm. */
    int nextBatch() {
        long now = clock.nanos();
        startNs = batch == 0 ? now : startNs;
        boolean fastEnough =
                framesPerSecond == 0 || (batch > 0 && batch >= framesPerSecond * (now - batchStartNs) * 1e-9);
        if (fastEnough || now - startNs > LONGEST_NS) {
            return 0;
        }
        batchStartNs = now;
        batch = Math.min(LARGEST_BATCH, 2 * batch + 1);
        return batch;
    }
}
