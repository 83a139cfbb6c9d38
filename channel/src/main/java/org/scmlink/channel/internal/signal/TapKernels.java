package org.scmlink.channel.internal.signal;

import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Fused;

/** The filters of a delay line, on rows of 64 floats. */
public interface TapKernels {
    /** The length of the filter that makes a delay between samples. */
    int TAPS = 20;

    static TapKernels of(Kernel choice) {
        return Fused.useVector(choice) ? new VectorTapKernels() : new ScalarTapKernels();
    }

    /**
     * One row of a filter with {@link #TAPS} taps: {@code out[i] = Σ taps[j] · in[from + j + i]}. The sum runs over the taps in
     * the order of {@code j mod 8}, as taps that are eight apart share their loads.
     */
    void filter(float[] taps, float[] in, int from, float[] out, int to);

    /**
     * One stream of a tile: the sum over some terms of {@code (start + slope · (first + step · lane)) · x}.
     *
     * @param places for each term, where its real parts start in {@code x}, from {@code base} on; its imaginary parts are
     *     {@code gap} further
     * @param gains for each term, the real and imaginary part of its start and then of its slope
     */
    void combine(
            float[] x, int base, int gap, int[] places, float[] gains, float first, float step, float[] out, int to);
}
