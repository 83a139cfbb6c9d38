package org.scmlink.internal.kernel;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.tile.Tiles;

final class ScalarRowKernels implements RowKernels {
    @Override
    public void superpose(
            float[] streams, int from, float[] weights, int first, int terms, float[] out, int to, int gap) {
        Arrays.fill(out, to, to + TILE, 0);
        Arrays.fill(out, to + gap, to + gap + TILE, 0);
        for (int term = 0; term < terms; term++) {
            float re = weights[first + 2 * term];
            float im = weights[first + 2 * term + 1];
            for (int lane = 0, at = from + term * Tiles.STREAM; lane < TILE; lane++, at++) {
                out[to + lane] += streams[at] * re - streams[at + TILE] * im;
                out[to + gap + lane] += streams[at] * im + streams[at + TILE] * re;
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
}
