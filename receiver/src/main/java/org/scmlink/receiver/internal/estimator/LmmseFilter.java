package org.scmlink.receiver.internal.estimator;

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
    private final DMatrixRMaj txBasis;
    private final DMatrixRMaj rxBasis;
    private final DMatrixRMaj gains;
    private final DMatrixRMaj part;
    private final DMatrixRMaj half;
    private final double errorVariance;

    LmmseFilter(ChannelPrior channel, double lsVariance) {
        tx = channel.tx();
        rx = channel.rx();
        mean = channel.mean();
        txBasis = new DMatrixRMaj(tx.modes());
        rxBasis = new DMatrixRMaj(rx.modes());
        gains = new DMatrixRMaj(txBasis.numRows, rxBasis.numRows);
        for (int m = 0; m < gains.numRows; m++) {
            for (int n = 0; n < gains.numCols; n++) {
                double prior = channel.variance() * tx.powers()[m] * rx.powers()[n];
                gains.set(m, n, prior == 0 ? 0 : prior / (prior + lsVariance));
            }
        }
        part = gains.createLike();
        half = gains.createLike();
        errorVariance = lsVariance * CommonOps_DDRM.elementSum(gains) / gains.getNumElements();
    }

    double errorVariance() {
        return errorVariance;
    }

    /** Filters one matrix, given as the real and imaginary part of each entry, in place. */
    void apply(float[] estimate, int offset) {
        filterPart(estimate, offset, mean.getReal());
        filterPart(estimate, offset + 1, mean.getImaginary());
    }

    private void filterPart(float[] estimate, int offset, double meanPart) {
        for (int entry = 0; entry < part.data.length; entry++) {
            part.data[entry] = estimate[offset + 2 * entry] - meanPart * shape(entry);
        }
        CommonOps_DDRM.mult(txBasis, part, half);
        CommonOps_DDRM.multTransB(half, rxBasis, part);
        CommonOps_DDRM.elementMult(part, gains);
        CommonOps_DDRM.multTransA(txBasis, part, half);
        CommonOps_DDRM.mult(half, rxBasis, part);
        for (int entry = 0; entry < part.data.length; entry++) {
            estimate[offset + 2 * entry] = (float) (part.data[entry] + meanPart * shape(entry));
        }
    }

    private double shape(int entry) {
        return tx.meanShape()[entry / part.numCols] * rx.meanShape()[entry % part.numCols];
    }
}
