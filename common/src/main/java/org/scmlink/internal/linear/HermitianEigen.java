package org.scmlink.internal.linear;

import java.util.Arrays;

/** The eigenvalues and eigenvectors of a Hermitian matrix, by Jacobi's rotations. Not thread-safe. */
public final class HermitianEigen {
    private static final int MOST_SWEEPS = 30;

    /** An entry whose square is below this share of the trace's is left as it is. */
    private static final double NEGLIGIBLE = 1e-26;

    /** The caller fills it row by row, with real and imaginary parts in turn. It is overwritten. */
    public final double[] matrix;

    private final int size;
    private final double[] vectors;
    private final int[] order;

    public HermitianEigen(int size) {
        this.size = size;
        matrix = new double[2 * size * size];
        vectors = matrix.clone();
        order = new int[size];
    }

    public void decompose() {
        Arrays.fill(vectors, 0);
        double trace = 0;
        for (int k = 0; k < size; k++) {
            vectors[at(k, k)] = 1;
            trace += Math.abs(matrix[at(k, k)]);
        }
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < size; p++) {
                for (int q = p + 1; q < size; q++) {
                    rotated |= rotate(p, q, NEGLIGIBLE * trace * trace);
                }
            }
        }
        for (int k = 0; k < size; k++) {
            int place = k;
            for (; place > 0 && value(place - 1) < matrix[at(k, k)]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = k;
        }
    }

    private int at(int row, int column) {
        return 2 * (row * size + column);
    }

    private boolean rotate(int p, int q, double negligible) {
        double re = matrix[at(p, q)];
        double im = matrix[at(p, q) + 1];
        if (!(re * re + im * im > negligible)) {
            return false;
        }
        double length = Math.sqrt(re * re + im * im);
        double tau = (matrix[at(q, q)] - matrix[at(p, p)]) / (2 * length);
        double tangent = Math.copySign(1, tau) / (Math.abs(tau) + Math.sqrt(1 + tau * tau));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sineRe = tangent * cosine * re / length;
        double sineIm = tangent * cosine * im / length;
        for (int k = 0; k < size; k++) {
            mix(vectors, at(k, p), at(k, q), cosine, sineRe, sineIm);
            if (k != p && k != q) {
                mix(matrix, at(k, p), at(k, q), cosine, sineRe, sineIm);
                mirror(k, p);
                mirror(k, q);
            }
        }
        matrix[at(p, p)] -= tangent * length;
        matrix[at(q, q)] += tangent * length;
        Arrays.fill(matrix, at(p, q), at(p, q) + 2, 0);
        mirror(p, q);
        return true;
    }

    private static void mix(double[] values, int p, int q, double cosine, double sineRe, double sineIm) {
        double re = values[p];
        double im = values[p + 1];
        values[p] = cosine * re - sineRe * values[q] - sineIm * values[q + 1];
        values[p + 1] = cosine * im - sineRe * values[q + 1] + sineIm * values[q];
        values[q] = cosine * values[q] + sineRe * re - sineIm * im;
        values[q + 1] = cosine * values[q + 1] + sineRe * im + sineIm * re;
    }

    private void mirror(int row, int column) {
        matrix[at(column, row)] = matrix[at(row, column)];
        matrix[at(column, row) + 1] = -matrix[at(row, column) + 1];
    }

    /** The largest has the rank 0. */
    public double value(int rank) {
        return matrix[at(order[rank], order[rank])];
    }

    public double vectorRe(int rank, int component) {
        return vectors[at(component, order[rank])];
    }

    public double vectorIm(int rank, int component) {
        return vectors[at(component, order[rank]) + 1];
    }
}
