package org.scmlink.internal.linear;

/** Inverts a positive definite Hermitian matrix {@code L L†} through its root L. Not thread-safe. */
public final class Cholesky {
    /** What is left of a diagonal entry is kept above this share of it, so that a singular matrix gives no NaN. */
    private static final double LEAST_SHARE = 1e-15;

    private static final double LEAST_PIVOT = 1e-200;

    /** The caller fills the lower triangle row by row, with real and imaginary parts in turn. It is overwritten. */
    public final double[] matrix;

    /** {@code L⁻¹}, which is lower triangular. */
    public final double[] inverseRoot;

    private final int size;

    public Cholesky(int size) {
        this.size = size;
        matrix = new double[2 * size * size];
        inverseRoot = matrix.clone();
    }

    public int at(int row, int column) {
        return 2 * (row * size + column);
    }

    /** Fills {@link #inverseRoot}. */
    public void factor() {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                factor(row, column);
            }
            double inverse = 1 / matrix[at(row, row)];
            for (int column = 0; column < row; column++) {
                double re = 0;
                double im = 0;
                for (int k = column; k < row; k++) {
                    int a = at(row, k);
                    int b = at(k, column);
                    re += matrix[a] * inverseRoot[b] - matrix[a + 1] * inverseRoot[b + 1];
                    im += matrix[a] * inverseRoot[b + 1] + matrix[a + 1] * inverseRoot[b];
                }
                inverseRoot[at(row, column)] = -re * inverse;
                inverseRoot[at(row, column) + 1] = -im * inverse;
            }
            inverseRoot[at(row, row)] = inverse;
        }
    }

    private void factor(int row, int column) {
        int own = at(row, column);
        double re = matrix[own];
        double im = matrix[own + 1];
        for (int a = at(row, 0), b = at(column, 0); a < own; a += 2, b += 2) {
            re -= matrix[a] * matrix[b] + matrix[a + 1] * matrix[b + 1];
            im -= matrix[a + 1] * matrix[b] - matrix[a] * matrix[b + 1];
        }
        if (row == column) {
            matrix[own] = Math.sqrt(Math.max(re, LEAST_SHARE * matrix[own] + LEAST_PIVOT));
        } else {
            matrix[own] = re / matrix[at(column, column)];
            matrix[own + 1] = im / matrix[at(column, column)];
        }
    }

    /** Replaces {@link #matrix} by its whole inverse. */
    public void invert() {
        factor();
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double re = 0;
                double im = 0;
                for (int k = row; k < size; k++) {
                    int a = at(k, row);
                    int b = at(k, column);
                    re += inverseRoot[a] * inverseRoot[b] + inverseRoot[a + 1] * inverseRoot[b + 1];
                    im += inverseRoot[a] * inverseRoot[b + 1] - inverseRoot[a + 1] * inverseRoot[b];
                }
                matrix[at(column, row)] = re;
                matrix[at(column, row) + 1] = -im;
                matrix[at(row, column)] = re;
                matrix[at(row, column) + 1] = im;
            }
        }
    }
}
