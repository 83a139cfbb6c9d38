package org.scmlink.internal.kernel;

import java.util.function.BooleanSupplier;
import org.scmlink.Kernel;

/**
 * Says when a live stage should repeat a frame on the scalar twin: after 3 s, when the JIT has compiled the kernels, and then
 * ever more rarely, down to once a minute. A JIT that got them wrong would otherwise give a plausible BER. Not thread-safe.
 */
public final class SpotCheck {
    private static final long LONGEST_GAP_NS = 60_000_000_000L;

    private final boolean needed;
    private long gapNs = 3_000_000_000L;
    private long lastNs;
    private volatile boolean failedAside;

    public SpotCheck(Kernel kernel) {
        needed = Kernels.useVector(kernel);
    }

    /** Runs the comparison if it is due, and throws if it fails. */
    public void ifDue(BooleanSupplier twinsAgree) {
        if (isDue()) {
            require(twinsAgree.getAsBoolean());
        }
    }

    /** Runs a comparison on a thread of its own, for a link that has no time for it. A failure shows at the next frame. */
    public void aside(BooleanSupplier twinsAgree) {
        Thread thread = new Thread(
                () -> {
                    if (!twinsAgree.getAsBoolean()) {
                        failedAside = true;
                    }
                },
                "spot check");
        thread.setDaemon(true);
        thread.start();
    }

    public boolean isDue() {
        require(!failedAside);
        long now = System.nanoTime();
        lastNs = lastNs == 0 ? now : lastNs;
        if (!needed || now - lastNs < gapNs) {
            return false;
        }
        lastNs = now;
        gapNs = Math.min(LONGEST_GAP_NS, 3 * gapNs);
        return true;
    }

    public static void require(boolean twinsAgree) {
        if (!twinsAgree) {
            throw Kernels.miscompiled();
        }
    }
}
