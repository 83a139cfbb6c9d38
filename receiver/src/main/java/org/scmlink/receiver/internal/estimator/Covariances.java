package org.scmlink.receiver.internal.estimator;

import org.scmlink.internal.linear.Cholesky;

/** The covariance between the receive antennas of all that disturbs a use. Not thread-safe. */
public interface Covariances {
    /** See {@link Estimator#expectOffset}. */
    default void expectOffset(double cyclesPerSample) {}

    /** Takes in a run of uses, with the interferers' channels if they are given. */
    void prepare(long firstUse, int uses, float[] received, float[] interferers);

    /** A number that uses of the run share if they share their covariance. */
    int group(int use);

    /** Writes the lower triangle of a group's covariance. */
    void write(int group, Cholesky into);

    /** Adds {@code v v†} to a lower triangle. The parts of v lie in turn from an index on. */
    static void addOuter(float[] v, int from, int size, double[] sum, int to) {
        for (int row = 0, a = from; row < size; row++, a += 2) {
            for (int b = from, at = to + 2 * row * size; b <= a; b += 2, at += 2) {
                sum[at] += (double) v[a] * v[b] + (double) v[a + 1] * v[b + 1];
                sum[at + 1] += (double) v[a + 1] * v[b] - (double) v[a] * v[b + 1];
            }
        }
    }
}
