package org.scmlink.node.internal.runtime;

import java.util.function.BooleanSupplier;

/** Releases each frame when the air time of those before it has passed. One thread paces; any may read the lag. */
public final class Pacer {
    /** After a longer stall the link does not rush to make up all of it. */
    private static final long MOST_CATCH_UP_NS = 1_000_000_000;

    private static final long LONGEST_NAP_NS = 50_000_000;

    private final double nanosPerUse;
    private final Clock clock;
    private long startNs;
    private long usesSinceStart;
    private volatile double lagSeconds;

    public Pacer(double rate, Clock clock) {
        this.clock = clock;
        nanosPerUse = rate == 0 ? 0 : 1e9 / rate;
    }

    /** Air time that went unused cannot be spent later. */
    public void idle() {
        if (usesSinceStart == 0 || lateNs() > 0) {
            restartAt(clock.nanos());
            lagSeconds = 0;
        }
    }

    /** Waits until the next frame is due, or until there is reason to hurry. */
    public void awaitTurn(BooleanSupplier hurry) {
        if (nanosPerUse == 0) {
            return;
        }
        while (lateNs() < 0 && !hurry.getAsBoolean()) {
            clock.sleep(Math.min(-lateNs(), LONGEST_NAP_NS));
        }
        lagSeconds = Math.max(0, lateNs()) * 1e-9;
        if (lateNs() > MOST_CATCH_UP_NS) {
            restartAt(clock.nanos() - MOST_CATCH_UP_NS);
        }
    }

    public void spend(int uses) {
        usesSinceStart += uses;
    }

    public double lagSeconds() {
        return lagSeconds;
    }

    private void restartAt(long nanos) {
        startNs = nanos;
        usesSinceStart = 0;
    }

    private long lateNs() {
        return clock.nanos() - startNs - (long) (usesSinceStart * nanosPerUse);
    }
}
