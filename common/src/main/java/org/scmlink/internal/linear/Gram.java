package org.scmlink.internal.linear;

/** The products of a complex matrix with itself. Matrices lie row by row, with real and imaginary parts in turn. */
public final class Gram {
    private Gram() {}

    /** {@code H†H}. */
    public static void ofColumns(float[] h, int offset, int rows, int columns, double[] out) {
        of(h, offset, columns, 2, rows, 2 * columns, 1, out);
    }

    /** {@code H H†}. */
    public static void ofRows(float[] h, int offset, int rows, int columns, double[] out) {
        of(h, offset, rows, 2 * columns, columns, 2, -1, out);
    }

    private static void of(float[] h, int offset, int size, int gap, int terms, int step, int sign, double[] out) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double re = 0;
                double im = 0;
                for (int term = 0, a = offset + i * gap, b = offset + j * gap;
                        term < terms;
                        term++, a += step, b += step) {
                    re += (double) h[a] * h[b] + (double) h[a + 1] * h[b + 1];
                    im += (double) h[a] * h[b + 1] - (double) h[a + 1] * h[b];
                }
                out[2 * (j * size + i)] = re;
                out[2 * (j * size + i) + 1] = -sign * im;
                out[2 * (i * size + j)] = re;
                out[2 * (i * size + j) + 1] = sign * im;
            }
        }
    }
}
