package org.scmlink.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Modulation;
import org.scmlink.link.internal.scenario.Settings;

class DetectorTest {
    private static final int USES = 77;
    private static final long FIRST_USE = 5;

    /** Random samples for a random scenario, and the metric of every label in double precision. */
    private static final class Case {
        final Scenario scenario;
        final Settings settings;
        final SampleBlock received;
        final SampleBlock csi;

        Case(long seed, Modulation modulation) {
            Random random = new Random(seed);
            int antennas = 2 + random.nextInt(8);
            scenario = Scenario.builtIn()
                    .with(
                            "scheme.tx_antennas=" + antennas,
                            "scheme.spatial_bits=" + (1 + random.nextInt(Math.min(4, antennas - 1))),
                            "scheme.modulation=" + modulation,
                            "channel.rx_antennas=" + (2 + random.nextInt(4)),
                            "channel.coherence_uses=" + List.of(1, 10, 1000).get(random.nextInt(3)),
                            // A high SNR selects the careful residual; the CSI error keeps the LLRs in range.
                            "channel.snr_db=" + (random.nextBoolean() ? 10 : 80),
                            "channel.csi_error_variance=0.3");
            settings = Settings.of(scenario);
            received = noise(settings.rxAntennas(), random);
            csi = noise(settings.channelEntries(), random);
        }

        private static SampleBlock noise(int streams, Random random) {
            SampleBlock block = new SampleBlock(streams, USES);
            IntStream.range(0, streams * USES)
                    .forEach(i -> block.set(
                            i % streams, i / streams, (float) random.nextGaussian(), (float) random.nextGaussian()));
            return block;
        }

        double[] steering(int use, int codeword) {
            long coherence = settings.channel().coherenceUses();
            int block = (int) ((FIRST_USE + use) / coherence - FIRST_USE / coherence);
            int rx = settings.rxAntennas();
            double[] t = new double[2 * rx];
            for (int entry = 0; entry < settings.channelEntries(); entry++) {
                double gain = ((settings.patterns().codebook().word(codeword) >>> (entry / rx)) & 1)
                        / Math.sqrt(settings.patterns().codebook().weight(codeword));
                t[2 * (entry % rx)] += gain * csi.re(entry, block);
                t[2 * (entry % rx) + 1] += gain * csi.im(entry, block);
            }
            return t;
        }

        double cosineSquared(int use, int codeword) {
            double[] t = steering(use, codeword);
            double re = IntStream.range(0, t.length / 2)
                    .mapToDouble(n -> t[2 * n] * received.re(n, use) + t[2 * n + 1] * received.im(n, use))
                    .sum();
            double im = IntStream.range(0, t.length / 2)
                    .mapToDouble(n -> t[2 * n] * received.im(n, use) - t[2 * n + 1] * received.re(n, use))
                    .sum();
            return (re * re + im * im)
                    / Arrays.stream(t).map(part -> part * part).sum();
        }

        /** Infinite for the labels of codewords that are not among the candidates. */
        double[] metrics(int use, int candidates) {
            Constellation modulation = settings.patterns().symbols();
            double[] metrics = new double[1 << settings.bitsPerLabel()];
            Arrays.fill(metrics, Double.POSITIVE_INFINITY);
            IntStream.range(0, settings.patterns().codebook().size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(codeword -> -cosineSquared(use, codeword)))
                    .limit(candidates)
                    .forEach(codeword -> {
                        double[] t = steering(use, codeword);
                        for (int symbol = 0; symbol < modulation.size(); symbol++) {
                            double sum = 0;
                            for (int n = 0; n < t.length / 2; n++) {
                                sum += Math.pow(
                                                received.re(n, use)
                                                        - t[2 * n] * modulation.re(symbol)
                                                        + t[2 * n + 1] * modulation.im(symbol),
                                                2)
                                        + Math.pow(
                                                received.im(n, use)
                                                        - t[2 * n] * modulation.im(symbol)
                                                        - t[2 * n + 1] * modulation.re(symbol),
                                                2);
                            }
                            metrics[codeword * modulation.size() + symbol] = sum;
                        }
                    });
            return metrics;
        }

        Scenario keeping(int candidates) {
            return scenario.with("receiver.detector=suboptimal", "receiver.candidates=" + candidates);
        }

        Result detect(Scenario detecting, Kernel kernel) {
            Result result = new Result(new int[USES], new float[USES * settings.bitsPerLabel()]);
            new Detector(detecting, kernel).detect(FIRST_USE, received, csi, result.labels, result.llrs);
            return result;
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Result(int[] labels, float[] llrs) {}

    @Property(seed = "1", tries = 150)
    void decisionsAndLlrsEqualBruteForce(@ForAll long seed, @ForAll Modulation modulation, @ForAll boolean suboptimal) {
        Case test = new Case(seed, modulation);
        int codewords = test.settings.patterns().codebook().size();
        int candidates = suboptimal ? 1 + Math.floorMod(seed, codewords) : codewords;
        Result result = test.detect(suboptimal ? test.keeping(candidates) : test.scenario, Kernel.VECTOR);
        int width = test.settings.bitsPerLabel();
        for (int use = 0; use < USES; use++) {
            double[] metrics = test.metrics(use, candidates);
            assertThat(metrics[result.labels[use]])
                    .isCloseTo(Arrays.stream(metrics).min().orElseThrow(), within(1e-5));
            for (int bit = 0; bit < width; bit++) {
                double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
                for (int label = 0; label < metrics.length; label++) {
                    int value = (label >> (width - 1 - bit)) & 1;
                    least[value] = Math.min(least[value], metrics[label]);
                }
                double expected =
                        (least[1] - least[0]) / (test.settings.channel().noiseVariance() + 0.3);
                float llr = result.llrs[use * width + bit];
                assertThat((double) llr)
                        .isCloseTo(Double.isInfinite(expected) ? Math.copySign(8, expected) : expected, within(1e-3));
                assertThat(llr * (1 - 2 * ((result.labels[use] >> (width - 1 - bit)) & 1)))
                        .isGreaterThan(-1e-5f);
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void allCandidatesEqualMl(@ForAll long seed, @ForAll Modulation modulation) {
        Case test = new Case(seed, modulation);
        assertThat(test.detect(test.keeping(test.settings.patterns().codebook().size()), Kernel.VECTOR))
                .usingRecursiveComparison()
                .isEqualTo(test.detect(test.scenario, Kernel.VECTOR));
    }

    @Property(seed = "3", tries = 100)
    void twinsAgreeToTheBit(@ForAll long seed, @ForAll Modulation modulation, @ForAll boolean suboptimal) {
        Case test = new Case(seed, modulation);
        Scenario scenario = suboptimal ? test.keeping(2) : test.scenario;
        Result vector = test.detect(scenario, Kernel.VECTOR);
        Result scalar = test.detect(scenario, Kernel.SCALAR);
        assertThat(vector.labels).isEqualTo(scalar.labels);
        assertThat(vector.llrs).isEqualTo(scalar.llrs);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-50", "300", "inf"})
    void llrsAreFiniteAtAnySnr(String snr) {
        Case test = new Case(1, Modulation.QAM16);
        for (float llr : test.detect(
                        test.keeping(1).with("channel.snr_db=" + snr, "channel.csi_error_variance=0"), Kernel.VECTOR)
                .llrs) {
            assertThat(llr).isFinite().isNotZero();
        }
    }
}
