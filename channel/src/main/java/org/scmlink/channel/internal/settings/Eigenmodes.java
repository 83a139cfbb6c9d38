package org.scmlink.channel.internal.settings;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The matrix of a {@link AntennaCorrelation}, by its eigenvalues and eigenvectors. Those of a complex A + jB belong to [A, −B; B, A]. */
public final class Eigenmodes {
    private static final double ROUNDING_NOISE = 1e-12;

    private final double[] eigenvalues;
    private final double[][] eigenvectors;

    private final int antennas;
    private final double leastEigenvalue;

    public Eigenmodes(int antennas, AntennaCorrelation side) {
        this.antennas = antennas;
        int size = side.isComplex() ? 2 * antennas : antennas;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int l = 0; l < size; l++) {
            for (int k = 0; k < size; k++) {
                Complex entry = side.entry(l % antennas, k % antennas);
                matrix.set(
                        l,
                        k,
                        l / antennas == k / antennas ? entry.getReal() : Integer.signum(l - k) * entry.getImaginary());
            }
        }
        var decomposition = DecompositionFactory_DDRM.eig(size, true, true);
        if (!decomposition.decompose(matrix)) {
            throw new IllegalStateException("no eigendecomposition for a correlation of " + side);
        }
        leastEigenvalue = IntStream.range(0, size)
                .mapToDouble(i -> decomposition.getEigenvalue(i).real)
                .min()
                .orElseThrow();
        eigenvalues = new double[size];
        eigenvectors = new double[size][];
        for (int i = 0; i < size; i++) {
            double value = decomposition.getEigenvalue(i).real;
            eigenvalues[i] = value < ROUNDING_NOISE ? 0 : value;
            eigenvectors[i] = decomposition.getEigenVector(i).getData();
        }
    }

    public int size() {
        return antennas;
    }

    double leastEigenvalue() {
        return leastEigenvalue;
    }

    /** The imaginary part of an entry of the Hermitian square root. */
    public double rootImaginary(int row, int column) {
        return eigenvalues.length == antennas ? 0 : root(row + antennas, column);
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
        for (int i = 0; i < eigenvalues.length; i++) {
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
