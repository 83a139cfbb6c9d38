package org.scmlink.analysis.internal.design;

/**
 * What a designed codebook must obey.
 *
 * @param cosetsOnly whether only the offset of the SCM code may change
 */
public record Constraints(boolean cosetsOnly, int minDistance, int maxActive) {
    /** By how many antennas one word misses the constraints. */
    int shortfall(long[] words, int index) {
        int shortfall = Math.max(0, Long.bitCount(words[index]) - maxActive);
        for (int other = 0; other < words.length; other++) {
            shortfall += other == index ? 0 : Math.max(0, minDistance - Long.bitCount(words[index] ^ words[other]));
        }
        return shortfall;
    }

    int shortfall(long[] words) {
        int shortfall = 0;
        for (int index = 0; index < words.length; index++) {
            // A pair that is too close counts once for each of its words, so the excess weight counts twice too.
            shortfall += shortfall(words, index) + Math.max(0, Long.bitCount(words[index]) - maxActive);
        }
        return shortfall / 2;
    }
}
