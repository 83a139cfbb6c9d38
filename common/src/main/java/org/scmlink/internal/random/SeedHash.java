package org.scmlink.internal.random;

/** Addresses randomness: hashes a seed, a purpose and an index to 64 bits, with the mixer of SplitMix64. */
public final class SeedHash {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private SeedHash() {}

    public static long of(long seed, Purpose purpose) {
        return at(at(0, seed), purpose.tag);
    }

    /** The value at an index of a key's sequence; it may serve as a key in turn. */
    public static long at(long key, long index) {
        return mix(key + (index + 1) * GOLDEN_GAMMA);
    }

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
