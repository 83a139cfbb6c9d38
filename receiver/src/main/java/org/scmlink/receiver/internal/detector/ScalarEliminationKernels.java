package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.internal.tile.Tiles;

final class ScalarEliminationKernels extends EliminationKernels {
    ScalarEliminationKernels(int tx, int rx, float lambda) {
        super(tx, rx, lambda);
    }

    @Override
    void measure(int pivot) {
        for (int lane = 0; lane < TILE; lane++) {
            int from = start(pivot) + lane;
            float energy = 0;
            for (int row = 0; row < length(pivot); row += Tiles.STREAM) {
                energy += power(from + row) * (row < upperFloats ? 1 : lambda);
            }
            inverseEnergy[ORIGIN + lane] = 1 / energy;
            for (int m = 0; m <= pivot; m++) {
                diagonal[ORIGIN + m * TILE + lane] += power(from + upperFloats + m * Tiles.STREAM) * (1 / energy);
            }
        }
    }

    private float power(int at) {
        return columns[at] * columns[at] + columns[at + TILE] * columns[at + TILE];
    }

    @Override
    void eliminate(int pivot, int other) {
        int gap = start(other) - start(pivot);
        for (int lane = 0; lane < TILE; lane++) {
            int from = start(pivot) + lane;
            float re = 0;
            float im = 0;
            for (int at = from; at < from + length(pivot); at += Tiles.STREAM) {
                float weight = at < from + upperFloats ? 1 : lambda;
                re += (columns[at] * columns[at + gap] + columns[at + TILE] * columns[at + gap + TILE]) * weight;
                im += (columns[at] * columns[at + gap + TILE] - columns[at + TILE] * columns[at + gap]) * weight;
            }
            re *= inverseEnergy[ORIGIN + lane];
            im *= inverseEnergy[ORIGIN + lane];
            for (int at = from; at < from + length(pivot); at += Tiles.STREAM) {
                columns[at + gap] -= columns[at] * re - columns[at + TILE] * im;
                columns[at + gap + TILE] -= columns[at] * im + columns[at + TILE] * re;
            }
        }
    }

    @Override
    void equalise(int stream, float bias, float[] projection) {
        int from = start(tx) + upperFloats + stream * Tiles.STREAM;
        for (int lane = 0; lane < TILE; lane++) {
            float spread = diagonal[ORIGIN + stream * TILE + lane];
            float gain = Math.max(spread * -bias + 1, LEAST_GAIN);
            float scale = (float) -Math.sqrt(tx) / gain;
            projection[ProjectionKernels.RE + lane] = columns[from + lane] * scale;
            projection[ProjectionKernels.IM + lane] = columns[from + TILE + lane] * scale;
            projection[ProjectionKernels.ENERGY + lane] = gain / (spread * tx);
        }
    }
}
