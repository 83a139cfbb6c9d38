package org.scmlink.internal.channelfile;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Channel matrices, one after another.
 *
 * @param id names their content
 * @param parts the real and imaginary part of each entry, with (n, m) as entry {@code m · N + n}
 * @param grid how many matrices in a row lie along the axis that {@link MatrixFiles.Request#gridAxes} asked for; 1 without one
 * @param removedPower the mean power of an entry that normalising took out; 1 without that
 * @param longestDelay that of the rays from which they were made, in seconds; 0 without rays
 */
@SuppressWarnings("ArrayRecordComponent")
public record MatrixList(String id, int rx, int tx, float[] parts, int grid, double removedPower, double longestDelay)
        implements Serializable {
    public MatrixList(String id, int rx, int tx, float[] parts) {
        this(id, rx, tx, parts, 1, 1, 0);
    }

    public int count() {
        return parts.length / (2 * rx * tx);
    }

    /** The mean power of an entry. */
    public double power() {
        double sum = 0;
        for (float part : parts) {
            sum += (double) part * part;
        }
        return sum / (parts.length / 2.0);
    }

    /** The mean power at one receive antenna; {@code sent} holds the real plus the imaginary part of the vectors' covariance. */
    public double gain(double[][] sent) {
        double sum = 0;
        double trace = 0;
        for (int m = 0; m < tx; m++) {
            trace += sent[m][m];
            for (int k = 0; k < tx; k++) {
                sum += Math.abs(sent[m][k]) < 1e-12 ? 0 : sent[m][k] * columnProduct(m, k);
            }
        }
        return Math.max(0, sum / trace / rx / count());
    }

    private double columnProduct(int m, int k) {
        double sum = 0;
        for (int start = 0; start < parts.length; start += 2 * rx * tx) {
            for (int a = start + 2 * m * rx, b = start + 2 * k * rx, end = a + 2 * rx; a < end; a += 2, b += 2) {
                sum += parts[a] * ((double) parts[b] + parts[b + 1])
                        + parts[a + 1] * ((double) parts[b + 1] - parts[b]);
            }
        }
        return sum;
    }

    /** Writes {@code H x} for one of the matrices, as real and imaginary parts. */
    public void multiply(int matrix, double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int m = 0; m < tx; m++) {
            for (int n = 0, at = 2 * (matrix * tx + m) * rx;
                    (x[2 * m] != 0 || x[2 * m + 1] != 0) && n < rx;
                    n++, at += 2) {
                out[2 * n] += parts[at] * x[2 * m] - parts[at + 1] * x[2 * m + 1];
                out[2 * n + 1] += parts[at] * x[2 * m + 1] + parts[at + 1] * x[2 * m];
            }
        }
    }
}
