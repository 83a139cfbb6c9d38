package org.scmlink.node.internal.runtime;

/** Time that passes only when a test says so, or when someone sleeps. */
public final class FakeClock implements Clock {
    private long nanos = 1;

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public long epochMicros() {
        return nanos / 1000;
    }

    @Override
    public void sleep(long more) {
        nanos += more;
    }

    public double seconds() {
        return (nanos - 1) / 1e9;
    }
}
