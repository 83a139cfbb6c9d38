package org.scmlink.channel.internal.signal;

import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;

/** The linear algebra of the channel, on rows of 64 floats. */
public interface ChannelKernels {

    static ChannelKernels of(Kernel choice) {
        return Kernels.useVector(choice) ? new VectorChannelKernels() : new ScalarChannelKernels();
    }

    /**
     * Runs a first-order recursion along both axes of a tile of H: {@code v = rho · v + gain · h[n][m]}, then
     * {@code h[n][m] = tau · h[n][m - 1] + v + constant}.
     *
     * @param terms for each entry, its gain and the real and imaginary part of its constant
     */
    void recurse(float[] h, int offset, float[] terms, int rxAntennas, float rho, float tau);

    /** One row: {@code out[i] = Σ weights[first + j] · in[from + j · stride + i]} over {@code j < terms}. */
    void mix(float[] weights, int first, int terms, float[] in, int from, int stride, float[] out, int to);

    /** Adds one constant to each row. */
    void addConstants(float[] constants, float[] values, int offset);

    /** Adds whole rows of one array to another. */
    void add(float[] addend, int from, float[] values, int to, int count);

    /** Like {@link #fade}, where all uses share the matrix in the lane at {@code hAt}. */
    void fadeShared(float[] h, int hAt, float[] x, int xOffset, float[] r, int rOffset, int txAntennas, int rxAntennas);

    /** One tile of {@code r += H x}. */
    void fade(float[] h, int hOffset, float[] x, int xOffset, float[] r, int rOffset, int txAntennas, int rxAntennas);

    /** Multiplies the streams of a tile by one stream of factors. It may work in place. */
    void rotate(float[] in, int from, float[] factors, float[] out, int to, int streams);

    /** Adds {@code weight · in} to a run, with the weight {@code max(0, 1 − |start + slope · i|)}. It works on whole vectors. */
    void addInterpolated(
            float[] re,
            float[] im,
            int from,
            float start,
            float slope,
            float[] outRe,
            float[] outIm,
            int to,
            int count);
}
