package org.scmlink.receiver.internal.estimator;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Turns a least-squares estimate into the linear MMSE one, {@code μ + R (R + σ²I)⁻¹ (LS − μ)}. As {@code R = v G ⊗ F},
 * this only scales each coefficient in the eigenbases of G and F.
 */
final class LmmseFilter {
    private final ChannelPrior.Antennas tx;
    private final ChannelPrior.Antennas rx;
    private final Complex mean;
    private final int txAntennas;
    private final int rxAntennas;
    private final DMatrixRMaj gains;

    /** For each entry, the real and the imaginary part of each matrix, so that the loops are long. */
    private final double[][] parts;

    private final double[][] halfway;
    private final double errorVariance;

    LmmseFilter(ChannelPrior.Moments channel, double lsVariance, int mostMatrices) {
        tx = channel.tx();
        rx = channel.rx();
        mean = channel.mean();
        txAntennas = tx.modes().length;
        rxAntennas = rx.modes().length;
        gains = new DMatrixRMaj(txAntennas, rxAntennas);
        for (int m = 0; m < gains.numRows; m++) {
            for (int n = 0; n < gains.numCols; n++) {
                double prior = channel.variance() * tx.powers()[m] * rx.powers()[n];
                gains.set(m, n, prior == 0 ? 0 : prior / (prior + lsVariance));
            }
        }
        parts = new double[txAntennas * rxAntennas][2 * mostMatrices];
        halfway = new double[parts.length][2 * mostMatrices];
        errorVariance = lsVariance * CommonOps_DDRM.elementSum(gains) / gains.getNumElements();
    }

    double errorVariance() {
        return errorVariance;
    }

    /** Filters some matrices, each given as the real and imaginary part of each entry, in place. */
    void apply(float[] estimates, int matrices) {
        int count = 2 * matrices;
        for (int entry = 0; entry < parts.length; entry++) {
            double meanRe = mean.getReal() * shape(entry);
            double meanIm = mean.getImaginary() * shape(entry);
            for (int i = 0, at = 2 * entry; i < count; i += 2, at += 2 * parts.length) {
                parts[entry][i] = estimates[at] - meanRe;
                parts[entry][i + 1] = estimates[at + 1] - meanIm;
            }
        }
        changeBasis(false, count);
        for (int entry = 0; entry < parts.length; entry++) {
            double[] values = parts[entry];
            double gain = gains.get(entry);
            for (int i = 0; i < count; i++) {
                values[i] *= gain;
            }
        }
        changeBasis(true, count);
        for (int entry = 0; entry < parts.length; entry++) {
            double meanRe = mean.getReal() * shape(entry);
            double meanIm = mean.getImaginary() * shape(entry);
            for (int i = 0, at = 2 * entry; i < count; i += 2, at += 2 * parts.length) {
                estimates[at] = (float) (parts[entry][i] + meanRe);
                estimates[at + 1] = (float) (parts[entry][i + 1] + meanIm);
            }
        }
    }

    private void changeBasis(boolean back, int count) {
        for (int m = 0; m < txAntennas; m++) {
            for (int n = 0; n < rxAntennas; n++) {
                combine(tx.modes(), m, back, parts, n, rxAntennas, halfway[m * rxAntennas + n], count);
            }
        }
        for (int m = 0; m < txAntennas; m++) {
            for (int n = 0; n < rxAntennas; n++) {
                combine(rx.modes(), n, back, halfway, m * rxAntennas, 1, parts[m * rxAntennas + n], count);
            }
        }
    }

    /** Sums the entries from {@code first} on, {@code step} apart, weighted by a row of the basis, or by a column on the way back. */
    private static void combine(
            double[][] basis,
            int index,
            boolean back,
            double[][] entries,
            int first,
            int step,
            double[] sum,
            int count) {
        Arrays.fill(sum, 0, count, 0);
        for (int term = 0; term < basis.length; term++) {
            double weight = back ? basis[term][index] : basis[index][term];
            double[] values = entries[first + term * step];
            for (int i = 0; i < count; i++) {
                sum[i] += weight * values[i];
            }
        }
    }

    private double shape(int entry) {
        return tx.meanShape()[entry / rxAntennas] * rx.meanShape()[entry % rxAntennas];
    }
}
