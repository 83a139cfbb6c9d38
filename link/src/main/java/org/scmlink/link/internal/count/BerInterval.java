package org.scmlink.link.internal.count;

/** A 95 % interval for a bit error ratio, and the number of independent blocks it rests on. */
public record BerInterval(double low, double high, long blocks) {
    /** Below this many blocks the spread between blocks is itself poorly known. */
    public static final int ENOUGH_BLOCKS = 100;
}
