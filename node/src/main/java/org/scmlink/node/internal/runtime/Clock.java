package org.scmlink.node.internal.runtime;

import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/** The time of the runtime's logic, which tests make up. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public long epochMicros() {
            Instant now = Instant.now();
            return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
        }

        @Override
        public void sleep(long nanos) {
            LockSupport.parkNanos(nanos);
        }
    };

    /** Since some moment, and never backwards. */
    long nanos();

    /** As frames are stamped. */
    long epochMicros();

    /** May return early. */
    void sleep(long nanos);
}
