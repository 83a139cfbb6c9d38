package org.scmlink.node.internal.iq;

import java.util.function.LongSupplier;

/**
 * Says which samples were meant for a reader that has gone. Radio stacks that run in lock step count time in samples, so
 * any that a restarted one inherits would stay between them as a delay. Thread-safe.
 */
final class StaleSamples {
    private final LongSupplier taken;
    private boolean readerIsAway;
    private boolean writerRestarted;
    private long end;

    /** {@code taken} counts the samples that have come in so far. */
    StaleSamples(LongSupplier taken) {
        this.taken = taken;
    }

    synchronized void readerLeft() {
        writerRestarted &= readerIsAway;
        readerIsAway = true;
    }

    /** What a writer sends that started after the reader left is meant for the next reader. */
    synchronized void writerCame() {
        if (readerIsAway) {
            writerRestarted = true;
            end = taken.getAsLong();
        }
    }

    synchronized void readerCame() {
        if (readerIsAway && !writerRestarted) {
            end = taken.getAsLong();
        }
        readerIsAway = false;
    }

    /** The samples before this one are stale. */
    synchronized long end() {
        return end;
    }
}
