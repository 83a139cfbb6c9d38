package org.scmlink.analysis.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A codebook that takes random steps: a changed word, two swapped labels, or another coset. Its cost is the logarithm of
 * the worst scenario's union bound, plus a penalty for missing the constraints.
 */
final class Walk {
    private static final double PENALTY = 1;

    /** Running totals drift when large terms come and go, so they are summed afresh after falling this far. */
    private static final double RESUM_RATIO = 1e-6;

    private final List<PairCosts> scenarios;
    private final Constraints constraints;
    private final int antennas;
    private final SplittableRandom random;
    private final long[] words;
    private final double[] totals;
    private final long[] savedWords;
    private final double[] savedTotals;
    private final double[] peaks;
    private int shortfall;

    Walk(List<PairCosts> scenarios, Constraints constraints, int antennas, SplittableRandom random, long[] start) {
        this.scenarios = scenarios;
        this.constraints = constraints;
        this.antennas = antennas;
        this.random = random;
        words = start.clone();
        savedWords = start.clone();
        totals = new double[scenarios.size()];
        savedTotals = new double[totals.length];
        peaks = new double[totals.length];
        resum();
    }

    private void resum() {
        Arrays.setAll(totals, scenario -> scenarios.get(scenario).total(words));
        System.arraycopy(totals, 0, peaks, 0, totals.length);
        shortfall = constraints.shortfall(words);
    }

    double cost() {
        double worst = Double.MIN_NORMAL;
        for (double total : totals) {
            worst = Math.max(worst, total);
        }
        return Math.log(worst) + PENALTY * shortfall;
    }

    boolean isAllowed() {
        return shortfall == 0;
    }

    long[] words() {
        return words.clone();
    }

    /** One Metropolis step. */
    void step(double temperature) {
        double limit = cost() - temperature * Math.log(1 - random.nextDouble());
        int savedShortfall = shortfall;
        System.arraycopy(words, 0, savedWords, 0, words.length);
        System.arraycopy(totals, 0, savedTotals, 0, totals.length);
        if (!propose() || cost() > limit) {
            System.arraycopy(savedWords, 0, words, 0, words.length);
            System.arraycopy(savedTotals, 0, totals, 0, totals.length);
            shortfall = savedShortfall;
        }
        for (int scenario = 0; scenario < totals.length; scenario++) {
            peaks[scenario] = Math.max(peaks[scenario], totals[scenario]);
            if (totals[scenario] < RESUM_RATIO * peaks[scenario]) {
                resum();
            }
        }
    }

    private boolean propose() {
        if (constraints.cosetsOnly()) {
            long shift = mutation();
            Arrays.setAll(words, index -> words[index] ^ shift);
            if (indexOf(0) >= 0) {
                return false;
            }
            resum();
            return true;
        }
        int index = random.nextInt(words.length);
        long word = random.nextInt(5) == 0 ? words[random.nextInt(words.length)] : words[index] ^ mutation();
        int holder = indexOf(word);
        if (word == 0 || holder == index) {
            return false;
        }
        if (holder < 0) {
            account(index, -1);
            words[index] = word;
            account(index, 1);
            return true;
        }
        // The pair of the two swapped words is counted twice, but the same before and after.
        account(index, -1);
        account(holder, -1);
        words[holder] = words[index];
        words[index] = word;
        account(index, 1);
        account(holder, 1);
        return true;
    }

    private void account(int index, int sign) {
        for (int scenario = 0; scenario < totals.length; scenario++) {
            totals[scenario] += sign * scenarios.get(scenario).share(words, index);
        }
        shortfall += sign * constraints.shortfall(words, index);
    }

    /** Mostly one or two antennas, and now and then any. */
    private long mutation() {
        int kind = random.nextInt(8);
        if (kind == 0) {
            return random.nextLong() >>> -antennas;
        }
        return (1L << random.nextInt(antennas)) | (kind < 4 ? 0 : 1L << random.nextInt(antennas));
    }

    private int indexOf(long word) {
        for (int index = 0; index < words.length; index++) {
            if (words[index] == word) {
                return index;
            }
        }
        return -1;
    }
}
