package org.scmlink.internal.kernel;

import org.scmlink.Kernel;

/** Sums of rows with complex weights, as a channel's response and its estimate both are. */
public interface RowKernels {
    int NARROW = 16;

    static RowKernels of(Kernel choice) {
        return Fused.useVector(choice) ? new VectorRowKernels() : new ScalarRowKernels();
    }

    /**
     * Writes 64 lanes of {@code Σ weight_j · stream_j}, over the streams that follow each other from {@code from} on.
     *
     * @param weights the real and imaginary part of each, from {@code first} on
     * @param gap how far the output's imaginary parts lie behind its real parts
     */
    void superpose(float[] streams, int from, float[] weights, int first, int terms, float[] out, int to, int gap);

    /**
     * Writes some lanes of a stream: {@code (a + later · (b − a)) · (cos + j sin)}.
     *
     * @param gap how far the imaginary parts of a and b lie behind their real parts
     */
    void interpolate(
            float[] in, int a, int b, int gap, float later, float cos, float sin, float[] out, int to, int count);

    /**
     * Like {@link #superpose} for streams of only {@link #NARROW} lanes, and for two sets of weights at once.
     *
     * @param second how far the second set lies behind the first
     * @param secondOut how far its output lies behind the first's
     */
    void superposeTwice(
            float[] streams,
            int from,
            float[] weights,
            int first,
            int second,
            int terms,
            float[] out,
            int to,
            int secondOut,
            int gap);

    /** Writes the lanes from {@code first} to {@code end} of some rows. Row r is {@code a + later · (b − a)}, of the r-th values from a and b on. */
    void blend(float[] values, int a, int b, int rows, float[] later, float[] out, int to, int first, int end);
}
