package org.scmlink.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.alphabet.Modulation;

/** The detectors of the other schemes, against brute force and EJML in double precision. */
class RivalDetectorTest {
    private static final int USES = 70;
    private static final String APSK =
            "modulation: custom, constellation: [1+1j, -1+1j, -1-1j, 1-1j, 3+0.5j, -0.5+3j, -3-0.5j, 0.5-3j]";

    private final Random random = new Random(1);
    private final int[] labels = new int[USES];
    private Scenario scenario;
    private SampleBlock received;
    private SampleBlock csi;
    private float[] llrs;

    private SampleBlock noise(int streams) {
        SampleBlock block = new SampleBlock(streams, USES);
        IntStream.range(0, streams * USES)
                .forEach(i -> block.set(
                        i % streams, i / streams, (float) random.nextGaussian(), (float) random.nextGaussian()));
        return block;
    }

    /** Runs both kernels, which must agree to the bit. */
    private void detect(String text) {
        scenario = Scenario.parse(text);
        received = noise(scenario.rxAntennas());
        csi = noise(scenario.rxAntennas() * scenario.txAntennas());
        llrs = new float[USES * scenario.bitsPerUse()];
        new Detector(scenario, Kernel.SCALAR).detect(0, received, csi, labels, llrs);
        int[] twinLabels = new int[USES];
        float[] twinLlrs = llrs.clone();
        new Detector(scenario, Kernel.VECTOR).detect(0, received, csi, twinLabels, twinLlrs);
        assertThat(twinLabels).isEqualTo(labels);
        assertThat(twinLlrs).isEqualTo(llrs);
    }

    /** Checks some bits of a use's decision, from {@code first} on, against the metric of each of their values. */
    private void assertBest(double[] metrics, int use, int first, double variance) {
        int width = Integer.numberOfTrailingZeros(metrics.length);
        int best = IntStream.range(0, metrics.length)
                .boxed()
                .min(Comparator.comparingDouble(label -> metrics[label]))
                .orElseThrow();
        assertThat((labels[use] >> (scenario.bitsPerUse() - first - width)) % metrics.length)
                .isEqualTo(best);
        for (int bit = 0; bit < width; bit++) {
            double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
            for (int label = 0; label < metrics.length; label++) {
                int value = (label >> (width - 1 - bit)) & 1;
                least[value] = Math.min(least[value], metrics[label]);
            }
            double expected = (least[1] - least[0]) / variance;
            assertThat((double) llrs[use * scenario.bitsPerUse() + first + bit])
                    .isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: qsm, tx_antennas: 4, modulation: 16qam",
                "type: qsm, tx_antennas: 3, modulation: 32qam",
                "type: qsm, tx_antennas: 2, " + APSK,
                "type: gsm, tx_antennas: 5, active_antennas: 3, symbols: per-antenna, modulation: 8psk",
                "type: vblast, tx_antennas: 2, " + APSK,
                "type: vblast, tx_antennas: 14, modulation: bpsk",
                "type: vblast, tx_antennas: 4, modulation: 16qam",
                "type: scm, " + APSK,
                "type: sm, tx_antennas: 2, modulation: 1024qam",
                "type: vectors, vectors: [[1, 0, 0], [0.7+0.7j, -1j, 0], [0, 0, 0], [0.7+0.7j, 2, 1j]]"
            })
    void mlEqualsBruteForceLabelForLabel(String scheme) {
        for (int snrDb : new int[] {0, 80}) {
            detect("scheme: {" + scheme + "}\nchannel: {rx_antennas: 3, csi_error_variance: 0.5, snr_db: " + snrDb
                    + "}");
            SampleBlock vectors = scenario.alphabet();
            for (int use = 0; use < USES; use++) {
                double[] metrics = new double[vectors.length()];
                for (int label = 0; label < metrics.length; label++) {
                    for (int n = 0; n < 3; n++) {
                        double re = received.re(n, use);
                        double im = received.im(n, use);
                        for (int m = 0; m < vectors.streams(); m++) {
                            re -= (double) csi.re(3 * m + n, use) * vectors.re(m, label)
                                    - (double) csi.im(3 * m + n, use) * vectors.im(m, label);
                            im -= (double) csi.re(3 * m + n, use) * vectors.im(m, label)
                                    + (double) csi.im(3 * m + n, use) * vectors.re(m, label);
                        }
                        metrics[label] += re * re + im * im;
                    }
                }
                assertBest(metrics, use, 0, scenario.noiseVariance() + 0.5);
            }
        }
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    @ParameterizedTest
    @CsvSource({"zf, 3, 5", "zf, 4, 4", "mmse, 4, 4", "mmse, 5, 2", "mmse, 1, 1"})
    void linearDetectorsEqualTheirMatrixForm(String detector, int tx, int rx) {
        detect(
                "scheme: {type: vblast, tx_antennas: %d}\nchannel: {rx_antennas: %d, snr_db: 3}\nreceiver: {detector: %s}"
                        .formatted(tx, rx, detector));
        double noise = scenario.noiseVariance();
        for (int use = 0; use < USES; use++) {
            ZMatrixRMaj a = new ZMatrixRMaj(rx, tx);
            ZMatrixRMaj r = new ZMatrixRMaj(rx, 1);
            for (int entry = 0; entry < tx * rx; entry++) {
                a.set(entry % rx, entry / rx, csi.re(entry, use) / Math.sqrt(tx), csi.im(entry, use) / Math.sqrt(tx));
                r.set(entry % rx, 0, received.re(entry % rx, use), received.im(entry % rx, use));
            }
            ZMatrixRMaj adjoint = CommonOps_ZDRM.transposeConjugate(a, null);
            ZMatrixRMaj inverse = times(adjoint, a);
            IntStream.range(0, tx)
                    .forEach(m -> inverse.setReal(m, m, inverse.getReal(m, m) + (detector.equals("zf") ? 0 : noise)));
            CommonOps_ZDRM.invert(inverse);
            ZMatrixRMaj w = times(inverse, adjoint);
            for (int m = 0; m < tx; m++) {
                double gain = times(w, a).getReal(m, m);
                double re = times(w, r).getReal(m, 0) / gain;
                double im = times(w, r).getImag(m, 0) / gain;
                double[] distances = IntStream.range(0, 16)
                        .mapToDouble(symbol -> Math.pow(
                                Math.hypot(re - Modulation.QAM16.re(symbol), im - Modulation.QAM16.im(symbol)), 2))
                        .toArray();
                assertBest(distances, use, 4 * m, detector.equals("zf") ? noise * inverse.getReal(m, m) : 1 / gain - 1);
            }
        }
    }
}
