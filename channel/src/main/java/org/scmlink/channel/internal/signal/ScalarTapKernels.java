package org.scmlink.channel.internal.signal;

import static org.scmlink.internal.kernel.Fused.multiplyAdd;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;

final class ScalarTapKernels implements TapKernels {
    @Override
    public void filter(float[] taps, float[] in, int from, float[] out, int to) {
        Arrays.fill(out, to, to + TILE, 0);
        for (int first = 0; first < 8; first++) {
            for (int j = first; j < TAPS; j += 8) {
                for (int lane = 0; lane < TILE; lane++) {
                    out[to + lane] = multiplyAdd(in[from + j + lane], taps[j], out[to + lane]);
                }
            }
        }
    }

    @Override
    public void combine(
            float[] x, int base, int gap, int[] places, float[] gains, float first, float step, float[] out, int to) {
        for (int lane = 0; lane < TILE; lane++) {
            float along = first + step * lane;
            float reRe = 0;
            float imIm = 0;
            float reIm = 0;
            float imRe = 0;
            for (int term = 0; term < places.length; term++) {
                int at = base + places[term] + lane;
                float re = multiplyAdd(along, gains[4 * term + 2], gains[4 * term]);
                float im = multiplyAdd(along, gains[4 * term + 3], gains[4 * term + 1]);
                reRe = multiplyAdd(re, x[at], reRe);
                imIm = multiplyAdd(im, x[at + gap], imIm);
                reIm = multiplyAdd(re, x[at + gap], reIm);
                imRe = multiplyAdd(im, x[at], imRe);
            }
            out[to + lane] = reRe - imIm;
            out[to + TILE + lane] = reIm + imRe;
        }
    }
}
