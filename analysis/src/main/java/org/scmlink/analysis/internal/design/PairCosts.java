package org.scmlink.analysis.internal.design;

import java.util.Arrays;
import org.scmlink.analysis.internal.theory.PairwiseErrors;
import org.scmlink.internal.random.SeedHash;

/** One scenario's union bound at a fixed SNR, word by word, with recent pairs remembered. Not thread-safe. */
final class PairCosts {
    private static final int CACHE_BITS = 18;

    private final PairwiseErrors errors;

    private final long[] cachedWords = new long[2 << CACHE_BITS];
    private final double[] cachedSums = new double[2 << CACHE_BITS];
    private double noiseVariance = Double.NaN;

    PairCosts(PairwiseErrors errors) {
        this.errors = errors;
    }

    void tune(double snrDb) {
        double variance = SnrNeed.noiseVariance(snrDb);
        if (variance != noiseVariance) {
            noiseVariance = variance;
            Arrays.fill(cachedWords, 0);
        }
    }

    double total(long[] words) {
        double sum = 0;
        for (int i = 0; i < words.length; i++) {
            for (int j = i; j < words.length; j++) {
                sum += pair(words[i], words[j], Integer.bitCount(i ^ j)) / (i == j ? 2 : 1);
            }
        }
        return sum;
    }

    /** The part of the total that one word takes part in. */
    double share(long[] words, int index) {
        double sum = 0;
        for (int other = 0; other < words.length; other++) {
            sum += pair(words[index], words[other], Integer.bitCount(index ^ other)) / (other == index ? 2 : 1);
        }
        return sum;
    }

    /** Both directions together. */
    private double pair(long a, long b, int spatialDistance) {
        long first = Math.min(a, b);
        long second = Math.max(a, b);
        int slot = 2 * (int) (SeedHash.at(SeedHash.mix(first), second) >>> -CACHE_BITS);
        if (cachedWords[slot] != first || cachedWords[slot + 1] != second) {
            PairwiseErrors.Sums there = errors.between(first, second, noiseVariance);
            PairwiseErrors.Sums back = errors.isSymmetric() ? there : errors.between(second, first, noiseVariance);
            cachedWords[slot] = first;
            cachedWords[slot + 1] = second;
            cachedSums[slot] = errors.perBit(there.probability() + back.probability());
            cachedSums[slot + 1] = errors.perBit(there.symbolBitErrors() + back.symbolBitErrors());
        }
        return cachedSums[slot] * spatialDistance + cachedSums[slot + 1];
    }
}
