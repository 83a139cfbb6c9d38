package org.scmlink.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.internal.tile.Tiles;

class SamplerTest {
    private static final int STREAMS = 32;
    private static final int FLOATS_PER_TILE = STREAMS * Tiles.STREAM;

    private static float[] gaussians(long seed, Purpose purpose, long tile, Kernel kernel) {
        Sampler sampler = new Sampler(seed, purpose, kernel);
        float[] out = new float[FLOATS_PER_TILE];
        sampler.seek(tile);
        sampler.gaussian(2, out, 0, STREAMS);
        return out;
    }

    private static void assertFrequency(long hits, long trials, double probability) {
        assertThat((double) hits)
                .isCloseTo(trials * probability, within(4 * Math.sqrt(trials * probability * (1 - probability))));
    }

    @Test
    void tailsAndDeepFadesHaveTheirShare() {
        Sampler sampler = new Sampler(1, Purpose.NOISE, Kernel.VECTOR);
        float[] out = new float[FLOATS_PER_TILE];
        long tiles = 50_000;
        long[] above = new long[8];
        long fades = 0;
        for (long tile = 0; tile < tiles; tile++) {
            sampler.seek(tile);
            sampler.gaussian(2, out, 0, STREAMS);
            for (int i = 0; i < out.length; i++) {
                above[(int) Math.abs(out[i])]++;
                fades += (i & TILE) == 0 && out[i] * out[i] + out[i + TILE] * out[i + TILE] < 2e-6 ? 1 : 0;
            }
        }
        for (int sigmas = 0; sigmas <= 5; sigmas++) {
            assertFrequency(
                    above[sigmas],
                    tiles * out.length,
                    Erf.erfc(sigmas / Math.sqrt(2)) - Erf.erfc((sigmas + 1) / Math.sqrt(2)));
        }
        assertFrequency(fades, tiles * out.length / 2, 1e-6);
    }

    /** Sets the generators so that their next outputs are the extremes, which no run could wait for. */
    @ParameterizedTest
    @CsvSource({"0, 1000", "1, -77", "0, -1000", "-1, 12345", "2147483647, 5"})
    void powersKeepTheirPrecisionAtBothEnds(int coarse, int fine) {
        int angle = fine
                * BigInteger.valueOf(RandomKernels.GOLDEN)
                        .modInverse(BigInteger.ONE.shiftLeft(32))
                        .intValue();
        double step = coarse * 0x1p-32 + fine * 0x1p-64;
        for (RandomKernels kernels : List.of(new ScalarRandomKernels(), new VectorRandomKernels())) {
            int[] state = new int[4 * RandomKernels.GENERATORS];
            state[0] = coarse;
            state[RandomKernels.LANES] = angle;
            float[] out = new float[Tiles.STREAM];
            kernels.powersAndAngles(state, 1, out, 0, 1);
            assertThat((double) out[0])
                    .isCloseTo(step > 0 ? -Math.log(step) : -Math.log1p(step), withinPercentage(1e-4));
        }
    }

    @Test
    void neighbouringSeedsTilesAndPurposesAreUncorrelated() {
        double[][] columns = new double[5][];
        int[][] addresses = {{1, 0, 0}, {2, 0, 0}, {1, 1, 0}, {2, 1, 0}, {1, 0, 1}};
        Arrays.setAll(
                columns,
                i -> LongStream.range(0, 50)
                        .mapToObj(run -> gaussians(
                                addresses[i][0],
                                addresses[i][2] == 0 ? Purpose.NOISE : Purpose.FADING,
                                2 * run + addresses[i][1],
                                Kernel.VECTOR))
                        .flatMapToDouble(tile -> IntStream.range(0, tile.length).mapToDouble(at -> tile[at]))
                        .toArray());
        for (int a = 0; a < columns.length; a++) {
            for (int b = 0; b < a; b++) {
                assertThat(new PearsonsCorrelation().correlation(columns[a], columns[b]))
                        .isCloseTo(0, within(4 / Math.sqrt(columns[a].length)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.7, 1, 1.5, 40, 1000})
    void gammaFollowsItsDistributionOnBothKernels(double shape) {
        int count = 200_000 / TILE * TILE;
        float[][] twins = new float[2][];
        for (Kernel kernel : List.of(Kernel.VECTOR, Kernel.SCALAR)) {
            Sampler sampler = new Sampler(1, Purpose.FADING, kernel);
            float[] out = Sampler.gammaBuffer(count);
            sampler.seek(0);
            sampler.gamma(shape, out, count);
            twins[kernel == Kernel.VECTOR ? 0 : 1] = Arrays.copyOf(out, count);
        }
        assertThat(twins[0]).isEqualTo(twins[1]);
        for (double probability : new double[] {0.001, 0.1, 0.5, 0.9, 0.999}) {
            double quantile = new GammaDistribution(shape, 1, 1e-20).inverseCumulativeProbability(probability);
            assertFrequency(
                    IntStream.range(0, count)
                            .filter(i -> twins[0][i] < quantile)
                            .count(),
                    count,
                    probability);
        }
    }

    @Property(seed = "1", tries = 50)
    void gaussianTwinsAgree(@ForAll long seed, @ForAll @IntRange int tile) {
        assertThat(gaussians(seed, Purpose.NOISE, tile, Kernel.VECTOR))
                .isEqualTo(gaussians(seed, Purpose.NOISE, tile, Kernel.SCALAR));
    }
}
