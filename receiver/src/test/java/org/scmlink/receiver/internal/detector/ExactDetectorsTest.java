package org.scmlink.receiver.internal.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Codebooks;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.key.KeyTree;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Labels and max-log LLRs against a search of all vectors, on samples that are pure noise. */
class ExactDetectorsTest {
    private static final int RX = 2;
    private static final KeyTree KEYS = new KeyTree(List.of(Schemes.TYPE, Detectors.DETECTOR), Map.of());

    private record Given(Matrices tile) implements Estimator {
        @Override
        public void prepare(long firstUse, int uses, float[] received, float[] csi) {}

        @Override
        public Matrices perUse(int start, int count) {
            return tile;
        }

        @Override
        public Confidence confidence() {
            return new Confidence(0);
        }
    }

    private static float[] noise(int streams, Random random) {
        float[] tiles = Tiles.allocate(streams, Tiles.TILE);
        IntStream.range(0, tiles.length).forEach(at -> tiles[at] = (float) random.nextGaussian());
        return tiles;
    }

    private static Complex at(float[] tiles, int stream, int use) {
        int re = Tiles.stream(stream) + use;
        return new Complex(tiles[re], tiles[re + Tiles.TILE]);
    }

    private static double distance(Alphabet alphabet, int label, float[] h, float[] received, int use) {
        double[] x = new double[2 * alphabet.layers()];
        alphabet.vector(label, x);
        double sum = 0;
        for (int n = 0; n < RX; n++) {
            Complex rest = at(received, n, use);
            for (int m = 0; m < alphabet.layers(); m++) {
                rest = rest.subtract(at(h, m * RX + n, use).multiply(new Complex(x[2 * m], x[2 * m + 1])));
            }
            sum += rest.abs() * rest.abs();
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({
        "scm, 7, 16qam",
        "sm, 2, 8qam",
        "sm, 2, 128qam",
        "sm, 2, 1024qam",
        "qsm, 2, 64qam",
        "qsm, 2, 128qam",
        "sm, 4, 8psk",
        "sm, 2, 32qam",
        "sm, 1, 256qam",
        "qsm, 2, qpsk",
        "vblast, 2, 16qam"
    })
    void mlIsTheNearestVectorAndItsLlrsTheNearestRivals(String type, String antennas, String modulation) {
        Values values = values(type, antennas, modulation);
        Alphabet alphabet = Schemes.read(values);
        Random random = new Random(1);
        compare(values, noise(RX * alphabet.layers(), random), noise(RX, random), 1);
    }

    /** Every sample lies on a border between points, so some LLRs are 0. With little noise, the others reach their limit. */
    @ParameterizedTest
    @CsvSource({"16qam, 1", "256qam, 1", "128qam, 1", "16qam, 1e-5", "256qam, 1e-5"})
    void tiesGiveZeroAndSureBitsTheLimit(String modulation, double noiseVariance) {
        Values values = values("sm", "1", modulation);
        Alphabet alphabet = Schemes.read(values);
        float[] h = Tiles.allocate(RX, Tiles.TILE);
        float[] received = Tiles.allocate(RX, Tiles.TILE);
        Random random = new Random(2);
        double[] x = new double[2];
        for (int use = 0; use < Tiles.TILE; use++) {
            h[Tiles.stream(0) + use] = 1;
            alphabet.vector(random.nextInt(1 << alphabet.bits()), x);
            received[Tiles.stream(0) + use] = use % 2 == 0 ? 0 : (float) x[0];
            received[Tiles.stream(0) + Tiles.TILE + use] = use % 2 == 0 ? (float) x[1] * (1 + use % 8) : 0;
        }
        float[] llrs = compare(values, h, received, noiseVariance);
        assertThat(llrs).contains(0f);
        if (noiseVariance < 1) {
            assertThat(llrs).contains(Confidence.LARGEST_LLR, -Confidence.LARGEST_LLR);
        }
    }

    private static Values values(String type, String antennas, String modulation) {
        return new Values(KEYS, "the test", Map.of(), 0)
                .with(Schemes.TYPE, type)
                .with(Codebooks.TX_ANTENNAS, antennas)
                .with(Constellation.MODULATION, modulation);
    }

    /** Checks both twins, and returns the LLRs. */
    private static float[] compare(Values values, float[] matrices, float[] received, double noiseVariance) {
        Alphabet alphabet = Schemes.read(values);
        Estimator.Matrices h = new Estimator.Matrices();
        h.values = matrices;
        h.offset = Tiles.at(0);
        Decisions out = new Decisions(new int[Tiles.TILE], new float[Tiles.TILE * alphabet.bits()]);
        for (boolean vector : new boolean[] {false, true}) {
            Arrays.fill(out.llrs, Float.NaN);
            Detectors.DETECTOR
                    .read(values)
                    .reader()
                    .apply(values, alphabet)
                    .open(new Detection.Link(alphabet, RX, noiseVariance, 0, 0, 0, 1, () -> "", false, vector))
                    .detect(new Given(h), received, Tiles.TILE, out);
            for (int use = 0; use < Tiles.TILE; use++) {
                double[][] nearest = new double[alphabet.bits()][2];
                Arrays.stream(nearest).forEach(pair -> Arrays.fill(pair, Double.POSITIVE_INFINITY));
                for (int label = 0; label < 1 << alphabet.bits(); label++) {
                    double distance = distance(alphabet, label, h.values, received, use);
                    for (int bit = 0; bit < alphabet.bits(); bit++) {
                        int value = (label >>> (alphabet.bits() - 1 - bit)) & 1;
                        nearest[bit][value] = Math.min(nearest[bit][value], distance);
                    }
                }
                assertThat(distance(alphabet, out.labels[use], h.values, received, use))
                        .isCloseTo(Math.min(nearest[0][0], nearest[0][1]), within(1e-4));
                for (int bit = 0; bit < alphabet.bits(); bit++) {
                    double llr = (nearest[bit][1] - nearest[bit][0]) / noiseVariance;
                    assertThat((double) out.llrs[use * alphabet.bits() + bit])
                            .isCloseTo(
                                    Math.max(-Confidence.LARGEST_LLR, Math.min(Confidence.LARGEST_LLR, llr)),
                                    within(1e-3 / noiseVariance));
                }
            }
        }
        return out.llrs;
    }
}
