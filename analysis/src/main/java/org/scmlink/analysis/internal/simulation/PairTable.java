package org.scmlink.analysis.internal.simulation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.analysis.internal.theory.DifferenceModes;
import org.scmlink.analysis.internal.theory.DistanceLaw;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.analysis.internal.theory.VectorPairs;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.link.internal.scenario.Settings;

/** Draws ordered pairs of labels (i, j) in proportion to {@code d(i,j) Φ_ij(1/(4σ²))}. Immutable. */
final class PairTable {
    private static @Nullable PairTable latest;

    final VectorPairs pairs;
    final DistanceLaw law;

    /** {@code Z / L}: the Chernoff bound on the wrong bits of a label. */
    final double scale;

    private final Settings settings;
    private final double[] sentShares;

    /** For each i, the running share of each j. Floats halve the memory, and misplace no more than 1e-7 of a row. */
    private final float[][] rivalShares;

    private PairTable(Settings settings) {
        this.settings = settings;
        ChannelMoments moments = settings.moments();
        pairs = new VectorPairs(settings.alphabet(), moments);
        law = new DistanceLaw(moments, 0);
        double t = 1 / (4 * settings.channel().noiseVariance());
        int labels = pairs.labels();
        rivalShares = new float[labels][labels];
        sentShares = new double[labels];
        IntStream.range(0, labels).parallel().forEach(i -> {
            double[] row = new double[labels];
            DifferenceModes modes = new DifferenceModes(pairs, Theory.holdsForLabel(settings));
            for (int j = 0; j < labels; j++) {
                modes.load(i, j);
                row[j] = i == j ? Double.NEGATIVE_INFINITY : modes.logPhi(law, t);
            }
            sentShares[i] = accumulate(row, j -> Integer.bitCount(i ^ j));
            IntStream.range(0, labels).forEach(j -> rivalShares[i][j] = (float) row[j]);
        });
        scale = StrictMath.exp(accumulate(sentShares, i -> 1)) / labels;
    }

    /** The threads of one point share its table. */
    @SuppressWarnings("ReferenceEquality")
    static synchronized PairTable of(Settings settings) {
        if (latest == null || latest.settings != settings) {
            latest = new PairTable(settings);
        }
        return latest;
    }

    /** Turns logarithms into running shares that end in 1, and returns the logarithm of the weighted sum. */
    private static double accumulate(double[] logarithms, IntUnaryOperator weight) {
        double largest = Arrays.stream(logarithms).max().orElseThrow();
        double sum = 0;
        for (int index = 0; index < logarithms.length; index++) {
            sum += weight.applyAsInt(index) * StrictMath.exp(logarithms[index] - largest);
            logarithms[index] = sum;
        }
        for (int index = 0; index < logarithms.length; index++) {
            logarithms[index] /= sum;
        }
        return largest + StrictMath.log(sum);
    }

    int drawSent(long random) {
        return firstAbove(random, sentShares.length, index -> sentShares[index]);
    }

    int drawRival(int sent, long random) {
        float[] shares = rivalShares[sent];
        return firstAbove(random, shares.length, index -> shares[index]);
    }

    private static int firstAbove(long random, int size, IntToDoubleFunction share) {
        double uniform = (random >>> 11) * 0x1p-53;
        int index = 0;
        for (int step = size / 2; step > 0; step /= 2) {
            index += share.applyAsDouble(index + step - 1) <= uniform ? step : 0;
        }
        return index;
    }
}
