package org.scmlink.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NakagamiDistribution;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.link.internal.scenario.Settings;

class FadingChannelTest {
    private static final int TX = 3;
    private static final int RX = 2;

    private record Output(SampleBlock received, SampleBlock csi) {}

    private static Scenario scenario(String channel) {
        return Scenario.parse(
                "scheme: {type: sm, tx_antennas: " + TX + "}\nchannel: {rx_antennas: " + RX + ", " + channel + "}");
    }

    /** Sends {@code 1 + j} on the second antenna and 1 on the third. */
    private static Output run(FadingChannel channel, long firstUse, int uses) {
        SampleBlock sent = new SampleBlock(TX, uses);
        for (int use = 0; use < uses; use++) {
            sent.set(1, use, 1, 1);
            sent.set(2, use, 1, 0);
        }
        Output output = new Output(new SampleBlock(RX, uses), new SampleBlock(TX * RX, uses));
        channel.apply(firstUse, sent, output.received(), output.csi());
        return output;
    }

    private static Output run(String channel, int uses) {
        return run(new FadingChannel(scenario(channel), Kernel.VECTOR), 0, uses);
    }

    private static void assertMean(int count, IntToDoubleFunction value, double expected) {
        SummaryStatistics statistics = new SummaryStatistics();
        IntStream.range(0, count).mapToDouble(value).forEach(statistics::addValue);
        assertThat(statistics.getMean())
                .isCloseTo(expected, within(1e-5 + 4.5 * statistics.getStandardDeviation() / Math.sqrt(count)));
    }

    /** The row sum of the symmetric root of the correlation matrix, by EJML's singular values. */
    private static double rootSum(int size, double coefficient, int row) {
        SimpleMatrix matrix = new SimpleMatrix(size, size);
        IntStream.range(0, size * size)
                .forEach(i -> matrix.set(i, Math.pow(coefficient, Math.abs(i / size - i % size))));
        var svd = matrix.svd();
        return svd.getU()
                .mult(svd.getW().elementPower(0.5))
                .mult(svd.getU().transpose())
                .getRow(row)
                .elementSum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            none                   | 1        | 0        | 0.6 | true
            rayleigh               | 0        | 0        | 0.6 | true
            rician, k_factor: 3    | 0.866025 | 0        | 0.6 | true
            rician, k_factor: 3    | 0.866025 | 0        | 0.6 | false
            rician, k_factor: 3    | 0.866025 | 0        | 1   | true
            nakagami, m: 2         | 0.626657 | 0.626657 | 0.6 | true
            nakagami, m: 2         | 0.626657 | 0.626657 | 1   | false
            nakagami-uniform, m: 2 | 0        | 0        | 0.6 | true
            """)
    void meanAndCovarianceFollowTheKroneckerModel(
            String fading, double meanRe, double meanIm, double rho, boolean correlateMean) {
        double tau = 0.3;
        int uses = 100_000;
        SampleBlock h = run(
                        "fading: %s, rx_correlation: %s, tx_correlation: %s, correlate_mean: %s"
                                .formatted(fading, rho, tau, correlateMean),
                        uses)
                .csi();
        double[] gain = IntStream.range(0, TX * RX)
                .mapToDouble(e -> correlateMean ? rootSum(RX, rho, e % RX) * rootSum(TX, tau, e / RX) : 1)
                .toArray();
        double variance = 1 - meanRe * meanRe - meanIm * meanIm;
        IntStream.range(0, TX * RX).forEach(a -> {
            assertMean(uses, use -> h.re(a, use), gain[a] * meanRe);
            assertMean(uses, use -> h.im(a, use), gain[a] * meanIm);
            IntStream.rangeClosed(0, a).forEach(b -> {
                double half = variance
                        / 2
                        * Math.pow(rho, Math.abs(a % RX - b % RX))
                        * Math.pow(tau, Math.abs(a / RX - b / RX));
                assertMean(uses, use -> (h.re(a, use) - gain[a] * meanRe) * (h.re(b, use) - gain[b] * meanRe), half);
                assertMean(uses, use -> (h.im(a, use) - gain[a] * meanIm) * (h.im(b, use) - gain[b] * meanIm), half);
                assertMean(uses, use -> (h.re(a, use) - gain[a] * meanRe) * (h.im(b, use) - gain[b] * meanIm), 0);
            });
        });
    }

    @ParameterizedTest
    @CsvSource({"nakagami,0.5", "nakagami,3", "nakagami-uniform,0.7", "nakagami-uniform,3"})
    void theEnvelopeIsNakagami(String fading, double m) {
        int uses = 100_000;
        SampleBlock h = run("fading: " + fading + ", m: " + m, uses).csi();
        for (double envelope : new double[] {0.3, 0.7, 1, 1.6}) {
            assertMean(
                    uses,
                    use -> Math.hypot(h.re(4, use), h.im(4, use)) < envelope ? 1 : 0,
                    new NakagamiDistribution(m, 1).cumulativeProbability(envelope));
        }
    }

    @Test
    void oneBlockCannotServeAsTwo() {
        SampleBlock block = new SampleBlock(1, 5);
        FadingChannel channel = new FadingChannel(
                scenario("snr_db: 0").with("scheme.tx_antennas=1", "channel.rx_antennas=1"), Kernel.AUTO);
        assertThatThrownBy(() -> channel.apply(0, block, block, new SampleBlock(1, 5)))
                .hasMessageContaining("different");
    }

    @Test
    void theOutputIsHxPlusNoiseAndTheEstimateIsHPlusError() {
        int uses = 60_000;
        String channel = "snr_db: 10, coherence_uses: 100";
        Output clean = run(channel, uses);
        SampleBlock h = clean.csi();
        IntToDoubleFunction noise =
                use -> clean.received().re(1, use) - (h.re(3, use / 100) - h.im(3, use / 100) + h.re(5, use / 100));
        assertMean(uses, use -> Math.pow(noise.applyAsDouble(use), 2), 0.05);
        assertMean(
                uses,
                use -> Math.pow(
                        clean.received().im(1, use) - (h.re(3, use / 100) + h.im(3, use / 100) + h.im(5, use / 100)),
                        2),
                0.05);
        assertMean(uses, use -> noise.applyAsDouble(use) > 3 * Math.sqrt(0.05) ? 1 : 0, 0.00135);
        Output blurred = run(channel + ", csi_error_variance: 0.2", uses);
        assertThat(blurred.received().re(0, 777)).isEqualTo(clean.received().re(0, 777));
        assertMean(600 * 6, i -> Math.pow(blurred.csi().re(i % 6, i / 6) - h.re(i % 6, i / 6), 2), 0.1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fading: rician, rx_correlation: 0.5, tx_correlation: 0.2, csi_error_variance: 0.1",
                "coherence_uses: 7",
                "coherence_uses: 150",
                "fading: nakagami, m: 0.7, tx_correlation: 0.5, correlate_mean: false",
                "fading: nakagami-uniform, m: 3",
                "doppler: 0.03, rx_correlation: 0.4"
            })
    void neitherKernelNorGroupingChangesASample(String channel) {
        Output whole = run(channel, 1000);
        FadingChannel scalar = new FadingChannel(scenario(channel), Kernel.SCALAR);
        long coherence = Settings.of(scenario(channel)).channel().coherenceUses();
        for (int[] piece : new int[][] {{701, 299}, {0, 65}, {65, 1}, {128, 301}}) {
            Output part = run(scalar, piece[0], piece[1]);
            for (int use = 0; use < piece[1]; use++) {
                int block = (int) ((piece[0] + use) / coherence);
                assertThat(part.received().re(1, use))
                        .isEqualTo(whole.received().re(1, piece[0] + use));
                assertThat(part.csi().im(2, (int) (block - piece[0] / coherence)))
                        .isEqualTo(whole.csi().im(2, block));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.01})
    void dopplerFollowsJ0AcrossFrames(double doppler) {
        FadingChannel channel = new FadingChannel(scenario("doppler: " + doppler), Kernel.VECTOR);
        int frame = 1000;
        int stride = (int) Math.round(0.05 / doppler);
        int perBatch = 2000;
        int batches = 40;
        int[] lags = {0, 2, 5, 8, 12, 22, 42, 62};
        float[][] re = new float[TX * RX][batches * perBatch + 100];
        float[][] im = new float[TX * RX][re[0].length];
        for (int start = 0; start < re[0].length * stride; start += frame) {
            SampleBlock h = run(channel, start, frame).csi();
            for (int use = 0; use < frame && start + use < re[0].length * stride; use += stride) {
                for (int entry = 0; entry < TX * RX; entry++) {
                    re[entry][(start + use) / stride] = h.re(entry, use);
                    im[entry][(start + use) / stride] = h.im(entry, use);
                }
            }
        }
        // A batch of one entry spans 100 Doppler cycles, so batches are nearly independent.
        for (int lag : lags) {
            BiFunction<float[][], float[][], IntToDoubleFunction> product =
                    (a, b) -> batch -> IntStream.range(batch / 6 * perBatch, (batch / 6 + 1) * perBatch)
                            .mapToDouble(i -> 2 * a[batch % 6][i] * b[batch % 6][i + lag])
                            .average()
                            .orElseThrow();
            double expected = BesselJ.value(0, 2 * Math.PI * doppler * stride * lag);
            assertMean(6 * batches, product.apply(re, re), expected);
            assertMean(6 * batches, product.apply(im, im), expected);
            assertMean(6 * batches, product.apply(re, im), 0);
        }
    }
}
