package org.scmlink.node.internal.runtime;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** Releases each frame when the air time of those before it has passed. One thread paces; any may read the lag. */
public final class Pacer {
    /** After a longer stall the link does not rush to make up all of it. */
    private static final long MOST_CATCH_UP_NS = 1_000_000_000;

    private static final long LONGEST_NAP_NS = 50_000_000;

    private final double nanosPerUse;
    private final Clock clock;
    /** A link that falls behind in so many checks in a row is too slow, and has not merely stalled. */
    private static final int SLOW_CHECKS = 3;

    private static final long CHECK_NS = 1_000_000_000;

    private final DoubleConsumer onTooSlow;
    private long checkedNs;
    private long usesSinceCheck;
    private int slowChecks;
    private long mostCatchUpNs = MOST_CATCH_UP_NS;
    private long startNs;
    private long usesSinceStart;
    private volatile double lagSeconds;

    /** {@code onTooSlow} hears, once, what share of the rate is reached. */
    public Pacer(double rate, Clock clock, DoubleConsumer onTooSlow) {
        this.onTooSlow = onTooSlow;
        this.clock = clock;
        nanosPerUse = rate == 0 ? 0 : 1e9 / rate;
    }

    /** Starts a clock that is never set again, however late the link falls, and returns its origin. */
    public long keepTime() {
        mostCatchUpNs = Long.MAX_VALUE;
        idle();
        return startNs;
    }

    /** Air time that went unused cannot be spent later. */
    public void idle() {
        if (usesSinceStart == 0 || lateNs() > 0) {
            restartAt(clock.nanos());
            lagSeconds = 0;
            checkedNs = clock.nanos();
            usesSinceCheck = 0;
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
        checkSpeed();
        if (lateNs() > mostCatchUpNs) {
            restartAt(clock.nanos() - MOST_CATCH_UP_NS);
        }
    }

    private void checkSpeed() {
        long elapsedNs = clock.nanos() - checkedNs;
        if (elapsedNs < CHECK_NS || slowChecks == SLOW_CHECKS) {
            return;
        }
        double share = usesSinceCheck * nanosPerUse / elapsedNs;
        slowChecks = share < 0.99 && lateNs() > LONGEST_NAP_NS ? slowChecks + 1 : 0;
        checkedNs += elapsedNs;
        usesSinceCheck = 0;
        if (slowChecks == SLOW_CHECKS) {
            onTooSlow.accept(share);
        }
    }

    public void spend(long uses) {
        usesSinceStart += uses;
        usesSinceCheck += uses;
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
