package org.scmlink.receiver.internal.estimator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.RowKernels;
import org.scmlink.internal.tile.Tiles;

/**
 * Spreads the pilots of one comb over all subcarriers: along a line between the two nearest, once the mean delay is taken
 * out, or with the Wiener filter of the delay profile over the 24 nearest.
 */
final class CombFilter {
    static final int CHUNK = RowKernels.NARROW;

    private final RowKernels kernels;

    /** For each chunk of subcarriers, the first pilot that any of them weighs, and a stream of weights for each from there on. */
    private final int[] firstPilots;

    private final float[][] weights;
    private final double errorVariance;

    /** {@code noise} is that of one pilot, for a channel of power 1. */
    CombFilter(CombPlan.Comb comb, double noise, Kernel kernel) {
        kernels = RowKernels.of(kernel);
        CombPlan plan = CombPlan.of(comb);
        int used = comb.ofdm().used();
        firstPilots = IntStream.range(0, (used - 1) / CHUNK + 1)
                .map(chunk -> plan.firstPilot(chunk * CHUNK))
                .toArray();
        weights = new float[firstPilots.length][];
        Arrays.setAll(
                weights,
                chunk -> new float
                        [Tiles.row(0)
                                + 2
                                        * CHUNK
                                        * (plan.firstPilot(chunk * CHUNK + CHUNK - 1)
                                                + plan.width
                                                - firstPilots[chunk])]);
        double[][] taps = new double[plan.designs.size()][2 * plan.width];
        double[] errors = new double[taps.length];
        Arrays.setAll(errors, design -> plan.designs.get(design).weigh(noise, taps[design]));
        for (int use = 0; use < used; use++) {
            double[] own = taps[plan.designOfUse[use]];
            int at = Tiles.row(0) + 2 * CHUNK * (plan.firstPilot(use) - firstPilots[use / CHUNK]) + use % CHUNK;
            for (int pilot = 0; pilot < plan.width; pilot++, at += 2 * CHUNK) {
                weights[use / CHUNK][at] = (float) own[pilot];
                weights[use / CHUNK][at + CHUNK] = (float) own[plan.width + pilot];
            }
        }
        errorVariance = Math.max(
                0,
                Arrays.stream(plan.designOfUse)
                        .mapToDouble(design -> errors[design])
                        .average()
                        .orElseThrow());
    }

    double errorVariance() {
        return errorVariance;
    }

    /**
     * Writes one chunk of subcarriers for two series of pilots.
     *
     * @param pilots the real and imaginary part of each, from {@code first} on
     * @param second how far the second series lies behind the first, and {@code secondOut} the same for its output
     * @param gap how far the output's imaginary parts lie behind its real parts
     */
    void apply(int chunk, float[] pilots, int first, int second, float[] out, int to, int secondOut, int gap) {
        kernels.superposeTwice(
                weights[chunk],
                Tiles.row(0),
                pilots,
                first + 2 * firstPilots[chunk],
                second,
                weights[chunk].length / (2 * CHUNK),
                out,
                to,
                secondOut,
                gap);
    }
}
