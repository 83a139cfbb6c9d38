package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.tile.Tiles;

final class ScalarProjectionKernels extends ProjectionKernels {
    private final float[] lastSum;

    ScalarProjectionKernels(int antennas, boolean careful) {
        super(antennas, careful);
        lastSum = Tiles.allocate(antennas, TILE);
    }

    @Override
    void receive(float[] received, int offset) {
        System.arraycopy(received, offset, r, ORIGIN, antennas * Tiles.STREAM);
        Arrays.fill(power, 0);
        for (int i = 0; i < antennas * Tiles.STREAM; i++) {
            power[ORIGIN + i % TILE] += r[ORIGIN + i] * r[ORIGIN + i];
        }
    }

    @Override
    void add(float[] first, int at, float[] h, int b, float[] sum) {
        for (int i = 0; i < antennas * Tiles.STREAM; i++) {
            sum[ORIGIN + i] = first[at + i] + h[b + i];
        }
    }

    @Override
    void add(float[] first, int at, float[] h, int b, int c, float[] sum) {
        for (int i = 0; i < antennas * Tiles.STREAM; i++) {
            sum[ORIGIN + i] = first[at + i] + h[b + i] + h[c + i];
        }
    }

    @Override
    void project(float[] u, int uOffset, int weight, float[] out, int slot) {
        for (int lane = 0; lane < TILE; lane++) {
            projectUse(u, uOffset + lane, TILE, weight, ORIGIN + lane, out, slot + lane);
        }
    }

    @Override
    void addAndProject(float[] first, int at, float[] h, int b, int c, int weight, float[] out, int slot) {
        add(first, at, h, b, c, lastSum);
        project(lastSum, ORIGIN, weight, out, slot);
    }

    @Override
    void projectShared(float[] u, int uOffset, int weight, float[] out, int slot) {
        for (int lane = 0; lane < TILE; lane++) {
            projectUse(u, uOffset, 1, weight, ORIGIN + lane, out, slot + lane);
        }
    }

    private void projectUse(float[] u, int uAt, int uStep, int weight, int rAt, float[] out, int at) {
        float energy = LEAST_ENERGY;
        float zRe = 0;
        float zIm = 0;
        for (int row = 0; row < 2 * antennas; row += 2) {
            float uRe = u[uAt + row * uStep];
            float uIm = u[uAt + (row + 1) * uStep];
            energy += uRe * uRe + uIm * uIm;
            zRe += uRe * r[rAt + row * TILE] + uIm * r[rAt + (row + 1) * TILE];
            zIm += uRe * r[rAt + (row + 1) * TILE] - uIm * r[rAt + row * TILE];
        }
        float re = zRe * (1 / energy);
        float im = zIm * (1 / energy);
        float residual = careful ? 0 : Math.abs(power[rAt] - (zRe * re + zIm * im));
        for (int row = 0; careful && row < 2 * antennas; row += 2) {
            float uRe = u[uAt + row * uStep];
            float uIm = u[uAt + (row + 1) * uStep];
            float missRe = r[rAt + row * TILE] - (uRe * re - uIm * im);
            float missIm = r[rAt + (row + 1) * TILE] - (uRe * im + uIm * re);
            residual += missRe * missRe + missIm * missIm;
        }
        float norm = (float) Math.sqrt(weight);
        out[at + ENERGY] = energy * (1f / weight);
        out[at + RE] = re * norm;
        out[at + IM] = im * norm;
        out[at + RESIDUAL] = residual;
    }

    @Override
    void cancel(float[] first, int at, float[] h, int column, float re, float im, float[] rest, int to) {
        for (int i = 0; i < antennas * TILE; i++) {
            int row = i + (i & -TILE);
            float hRe = h[column + row];
            float hIm = h[column + row + TILE];
            rest[to + row] = first[at + row] - (hRe * re - hIm * im);
            rest[to + row + TILE] = first[at + row + TILE] - (hRe * im + hIm * re);
        }
    }
}
