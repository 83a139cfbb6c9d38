package org.scmlink.internal.fading;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The matrix with entries {@code coefficient^|l-k|}, by its eigenvalues and eigenvectors. */
public final class Correlation {
    private static final double ROUNDING_NOISE = 1e-12;

    private final double[] eigenvalues;
    private final double[][] eigenvectors;

    public Correlation(int size, double coefficient) {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int l = 0; l < size; l++) {
            for (int k = 0; k < size; k++) {
                matrix.set(l, k, StrictMath.pow(coefficient, Math.abs(l - k)));
            }
        }
        var decomposition = DecompositionFactory_DDRM.eig(size, true, true);
        if (!decomposition.decompose(matrix)) {
            throw new IllegalStateException("no eigendecomposition for a correlation of " + coefficient);
        }
        eigenvalues = new double[size];
        eigenvectors = new double[size][];
        for (int i = 0; i < size; i++) {
            double value = decomposition.getEigenvalue(i).real;
            eigenvalues[i] = value < ROUNDING_NOISE ? 0 : value;
            eigenvectors[i] = decomposition.getEigenVector(i).getData();
        }
    }

    public int size() {
        return eigenvalues.length;
    }

    public double eigenvalue(int index) {
        return eigenvalues[index];
    }

    public double eigenvector(int index, int component) {
        return eigenvectors[index][component];
    }

    /** An entry of the symmetric square root. */
    public double root(int row, int column) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += Math.sqrt(eigenvalues[i]) * eigenvectors[i][row] * eigenvectors[i][column];
        }
        return sum;
    }

    /** The symmetric square root applied to a vector of ones. */
    public double[] rootRowSums() {
        double[] sums = new double[size()];
        for (int row = 0; row < size(); row++) {
            for (int column = 0; column < size(); column++) {
                sums[row] += root(row, column);
            }
        }
        return sums;
    }
}
