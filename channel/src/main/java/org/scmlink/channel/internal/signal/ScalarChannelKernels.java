package org.scmlink.channel.internal.signal;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.tile.Tiles;

final class ScalarChannelKernels implements ChannelKernels {
    @Override
    public void recurse(float[] h, int offset, float[] terms, int rxAntennas, float rho, float tau) {
        for (int first = 0; first < terms.length / 3; first += rxAntennas) {
            int lag = first == 0 ? 0 : rxAntennas * Tiles.STREAM;
            float memory = first == 0 ? 0 : tau;
            for (int lane = 0; lane < Tiles.STREAM; lane++) {
                float carried = 0;
                for (int entry = first; entry < first + rxAntennas; entry++) {
                    int at = offset + entry * Tiles.STREAM + lane;
                    carried = carried * rho + h[at] * terms[3 * entry];
                    h[at] = h[at - lag] * memory + (carried + terms[3 * entry + 1 + lane / TILE]);
                }
            }
        }
    }

    @Override
    public void mix(float[] weights, int first, int terms, float[] in, int from, int stride, float[] out, int to) {
        Arrays.fill(out, to, to + TILE, 0);
        for (int j = 0; j < terms; j++) {
            for (int lane = 0; lane < TILE; lane++) {
                out[to + lane] = in[from + j * stride + lane] * weights[first + j] + out[to + lane];
            }
        }
    }

    @Override
    public void addConstants(float[] constants, float[] values, int offset) {
        for (int i = 0; i < constants.length * TILE; i++) {
            values[offset + i] += constants[i / TILE];
        }
    }

    @Override
    public void add(float[] addend, int from, float[] values, int to, int count) {
        for (int i = 0; i < count; i++) {
            values[to + i] += addend[from + i];
        }
    }

    @Override
    public void fade(
            float[] h, int hOffset, float[] x, int xOffset, float[] r, int rOffset, int txAntennas, int rxAntennas) {
        fade(h, hOffset, 1, x, xOffset, r, rOffset, txAntennas, rxAntennas);
    }

    @Override
    public void fadeShared(
            float[] h, int hAt, float[] x, int xOffset, float[] r, int rOffset, int txAntennas, int rxAntennas) {
        fade(h, hAt, 0, x, xOffset, r, rOffset, txAntennas, rxAntennas);
    }

    private static void fade(
            float[] h,
            int hOffset,
            int hStep,
            float[] x,
            int xOffset,
            float[] r,
            int rOffset,
            int txAntennas,
            int rxAntennas) {
        for (int m = 0; m < txAntennas; m++) {
            for (int n = 0; n < rxAntennas; n++) {
                int hAt = hOffset + (m * rxAntennas + n) * Tiles.STREAM;
                int xAt = xOffset + m * Tiles.STREAM;
                int rAt = rOffset + n * Tiles.STREAM;
                for (int re = 0, im = TILE; re < TILE; re++, im++, hAt += hStep) {
                    r[rAt + re] += h[hAt] * x[xAt + re] - h[hAt + TILE] * x[xAt + im];
                    r[rAt + im] += h[hAt] * x[xAt + im] + h[hAt + TILE] * x[xAt + re];
                }
            }
        }
    }

    @Override
    public void rotate(float[] in, int from, float[] factors, float[] out, int to, int streams) {
        for (int i = 0; i < streams * TILE; i++) {
            int lane = i % TILE;
            float re = in[from + 2 * i - lane];
            float im = in[from + 2 * i - lane + TILE];
            out[to + 2 * i - lane] = re * factors[lane] - im * factors[TILE + lane];
            out[to + 2 * i - lane + TILE] = re * factors[TILE + lane] + im * factors[lane];
        }
    }

    @Override
    public void addInterpolated(
            float[] re,
            float[] im,
            int from,
            float start,
            float slope,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        for (int i = 0; i < count; i++) {
            float weight = Math.max(0, 1 - Math.abs(i * slope + start));
            outRe[to + i] += re[from + i] * weight;
            outIm[to + i] += im[from + i] * weight;
        }
    }
}
