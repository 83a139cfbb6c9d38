package org.scmlink.internal.kernel;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;

final class ScalarRowKernels implements RowKernels {
    @Override
    public void superpose(
            float[] streams, int from, float[] weights, int first, int terms, float[] out, int to, int gap) {
        superpose(streams, from, weights, first, terms, out, to, gap, TILE);
    }

    @Override
    public void superposeTwice(
            float[] streams,
            int from,
            float[] weights,
            int first,
            int second,
            int terms,
            float[] out,
            int to,
            int secondOut,
            int gap) {
        superpose(streams, from, weights, first, terms, out, to, gap, NARROW);
        superpose(streams, from, weights, first + second, terms, out, to + secondOut, gap, NARROW);
    }

    private static void superpose(
            float[] streams, int from, float[] weights, int first, int terms, float[] out, int to, int gap, int lanes) {
        Arrays.fill(out, to, to + lanes, 0);
        Arrays.fill(out, to + gap, to + gap + lanes, 0);
        for (int term = 0; term < terms; term++) {
            float re = weights[first + 2 * term];
            float im = weights[first + 2 * term + 1];
            for (int lane = 0, at = from + 2 * term * lanes; lane < lanes; lane++, at++) {
                out[to + lane] =
                        Fused.multiplyAdd(streams[at + lanes], -im, Fused.multiplyAdd(streams[at], re, out[to + lane]));
                out[to + gap + lane] = Fused.multiplyAdd(
                        streams[at + lanes], re, Fused.multiplyAdd(streams[at], im, out[to + gap + lane]));
            }
        }
    }

    @Override
    public void interpolate(
            float[] in, int a, int b, int gap, float later, float cos, float sin, float[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            float re = in[a + i] + later * (in[b + i] - in[a + i]);
            float im = in[a + gap + i] + later * (in[b + gap + i] - in[a + gap + i]);
            out[to + i] = re * cos - im * sin;
            out[to + TILE + i] = re * sin + im * cos;
        }
    }

    @Override
    public void blend(float[] values, int a, int b, int rows, float[] later, float[] out, int to, int first, int end) {
        for (int row = 0; row < rows; row++) {
            float earlier = values[a + row];
            float step = values[b + row] - earlier;
            for (int lane = first; lane < end; lane++) {
                out[to + row * TILE + lane] = earlier + step * later[lane];
            }
        }
    }
}
