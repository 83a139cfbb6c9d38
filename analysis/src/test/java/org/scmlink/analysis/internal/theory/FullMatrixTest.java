package org.scmlink.analysis.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.Runs;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Settings;

/** The O(N) formula against the paper's form with NM x NM matrices, H stacked by rows. */
class FullMatrixTest {
    private static final int TX = 3;
    private static final int RX = 2;
    private static final int SIZE = TX * RX;

    private static SimpleMatrix correlation(int size, double coefficient) {
        SimpleMatrix matrix = new SimpleMatrix(size, size);
        IntStream.range(0, size * size)
                .forEach(i -> matrix.set(i, Math.pow(coefficient, Math.abs(i / size - i % size))));
        return matrix;
    }

    private static ZMatrixRMaj complex(SimpleMatrix real) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(real.getNumRows(), real.getNumCols());
        CommonOps_ZDRM.convert(real.getDDRM(), matrix);
        return matrix;
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    /** {@code exp(−t μ† A (I + tΣA)⁻¹ μ) / det(I + tΣA)} with {@code A = I ⊗ δδ†}. */
    private static double phi(double t, ZMatrixRMaj mean, ZMatrixRMaj covariance, Complex_F64[] delta) {
        ZMatrixRMaj a = new ZMatrixRMaj(SIZE, SIZE);
        for (int row = 0; row < SIZE; row++) {
            for (int m = 0; m < TX; m++) {
                Complex_F64 entry = delta[row % TX].times(new Complex_F64(delta[m].real, -delta[m].imaginary));
                a.set(row, row / TX * TX + m, t * entry.real, t * entry.imaginary);
            }
        }
        ZMatrixRMaj inner = times(covariance, a);
        CommonOps_ZDRM.add(inner, CommonOps_ZDRM.identity(SIZE), inner);
        double determinant = CommonOps_ZDRM.det(inner).real;
        CommonOps_ZDRM.invert(inner);
        return Math.exp(-times(CommonOps_ZDRM.transposeConjugate(mean, null), times(a, times(inner, mean)))
                        .getReal(0, 0))
                / determinant;
    }

    private static Complex_F64 sample(Settings settings, int label, int antenna) {
        double gain = ((settings.patterns().codebook().word(label >> 3) >>> antenna) & 1)
                / Math.sqrt(settings.patterns().codebook().weight(label >> 3));
        return new Complex_F64(
                gain * settings.patterns().symbols().re(label & 7),
                gain * settings.patterns().symbols().im(label & 7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02})
    void unionAndApproximationAgree(double csiError) {
        Settings settings = Settings.parse("scheme: {tx_antennas: 3, spatial_bits: 1, modulation: 8qam}\n"
                + "channel: {rx_antennas: 2, fading: rician, k_factor: 3, rx_correlation: 0.6, tx_correlation: 0.3, snr_db: 10, csi_error_variance: "
                + csiError + "}");
        SimpleMatrix kronecker = correlation(RX, 0.6).kron(correlation(TX, 0.3));
        var svd = kronecker.svd();
        ZMatrixRMaj mean = complex(svd.getU()
                .mult(svd.getW().elementPower(0.5))
                .mult(svd.getU().transpose())
                .mult(SimpleMatrix.ones(SIZE, 1))
                .scale(Math.sqrt(0.75)));
        ZMatrixRMaj covariance =
                complex(kronecker.divide(4).plus(SimpleMatrix.identity(SIZE).scale(csiError)));
        int steps = 100;
        double union = 0;
        double sum = 0;
        for (int pair = 0; pair < 16 * 16; pair++) {
            int i = pair / 16;
            int j = pair % 16;
            Complex_F64[] delta = IntStream.range(0, TX)
                    .mapToObj(m -> sample(settings, i, m).minus(sample(settings, j, m)))
                    .toArray(Complex_F64[]::new);
            double eta = 0.1
                    + csiError
                            * IntStream.range(0, TX)
                                    .mapToDouble(m -> sample(settings, i, m).getMagnitude2())
                                    .sum();
            for (int step = 0; step < steps; step++) {
                union += Integer.bitCount(i ^ j)
                        * phi(
                                1 / (4 * eta * Math.pow(Math.sin((step + 0.5) * Math.PI / 2 / steps), 2)),
                                mean,
                                covariance,
                                delta)
                        / (2 * steps * 16 * 4);
            }
            sum += phi(1 / 0.2, mean, covariance, delta);
        }
        PairwiseErrors errors = PairwiseErrors.of(settings, PairwiseErrors.EXACT);
        assertThat(errors.union(settings.patterns().codebook().words(), 0.1)).isCloseTo(union, withinPercentage(1e-4));
        assertThat(errors.capacityApproximation(0.1)).isCloseTo(8 - Math.log(sum) / Math.log(2), within(1e-9));
    }

    @Test
    void theUnionOfTwoLabelsIsTheClosedFormAtAnySnr() {
        for (double snrDb : new double[] {-20, 0, 30, 60}) {
            assertThat(Theory.beside(Settings.parse(Runs.BPSK + "channel: {rx_antennas: 1, snr_db: " + snrDb + "}"))
                            .berUnion())
                    .isCloseTo(Runs.rayleighBer(snrDb, 1), withinPercentage(0.01));
        }
        JsonNode noiseless = Json.tree(Theory.analyze(Settings.parse("channel: {snr_db: inf}"), 100, Kernel.AUTO));
        assertThat(Json.number(noiseless.path("ber_union"))).isZero();
        assertThat(Json.number(noiseless.path("capacity"))).isEqualTo(7);
    }
}
