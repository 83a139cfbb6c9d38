package org.scmlink.internal.estimator;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.scmlink.internal.fading.ChannelMoments;
import org.scmlink.internal.fading.Correlation;

/**
 * Turns a least-squares estimate into the linear MMSE one, {@code μ + R (R + σ²I)⁻¹ (LS − μ)}. As {@code R = v G ⊗ F},
 * this only scales each coefficient in the eigenbases of G and F.
 */
final class LmmseFilter {
    private final ChannelMoments moments;
    private final DMatrixRMaj txBasis;
    private final DMatrixRMaj rxBasis;
    private final DMatrixRMaj gains;
    private final DMatrixRMaj part;
    private final DMatrixRMaj half;
    private final double errorVariance;

    LmmseFilter(ChannelMoments moments, double lsVariance) {
        this.moments = moments;
        txBasis = basis(moments.tx());
        rxBasis = basis(moments.rx());
        gains = new DMatrixRMaj(txBasis.numRows, rxBasis.numRows);
        for (int m = 0; m < gains.numRows; m++) {
            for (int n = 0; n < gains.numCols; n++) {
                double prior = moments.variance()
                        * moments.tx().eigenvalue(m)
                        * moments.rx().eigenvalue(n);
                gains.set(m, n, prior == 0 ? 0 : prior / (prior + lsVariance));
            }
        }
        part = gains.createLike();
        half = gains.createLike();
        errorVariance = lsVariance * CommonOps_DDRM.elementSum(gains) / gains.getNumElements();
    }

    /** One eigenvector a row. */
    private static DMatrixRMaj basis(Correlation correlation) {
        DMatrixRMaj basis = new DMatrixRMaj(correlation.size(), correlation.size());
        Arrays.setAll(basis.data, entry -> correlation.eigenvector(entry / basis.numCols, entry % basis.numCols));
        return basis;
    }

    double errorVariance() {
        return errorVariance;
    }

    /** Filters one matrix, given as the real and imaginary part of each entry, in place. */
    void apply(float[] estimate, int offset) {
        filterPart(estimate, offset, moments.meanRe());
        filterPart(estimate, offset + 1, moments.meanIm());
    }

    private void filterPart(float[] estimate, int offset, double mean) {
        for (int entry = 0; entry < part.data.length; entry++) {
            part.data[entry] = estimate[offset + 2 * entry] - mean * shape(entry);
        }
        CommonOps_DDRM.mult(txBasis, part, half);
        CommonOps_DDRM.multTransB(half, rxBasis, part);
        CommonOps_DDRM.elementMult(part, gains);
        CommonOps_DDRM.multTransA(txBasis, part, half);
        CommonOps_DDRM.mult(half, rxBasis, part);
        for (int entry = 0; entry < part.data.length; entry++) {
            estimate[offset + 2 * entry] = (float) (part.data[entry] + mean * shape(entry));
        }
    }

    private double shape(int entry) {
        return moments.txShape(entry / part.numCols) * moments.rxShape(entry % part.numCols);
    }
}
