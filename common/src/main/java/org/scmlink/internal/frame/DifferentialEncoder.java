package org.scmlink.internal.frame;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.tile.Tiles;

/** Sends {@code S ← X S} for each label X, with a row for each use. Each period starts with {@code S = I}, in a label's place. */
public final class DifferentialEncoder implements Precoder {
    private final int size;
    private final int period;
    private double[] state;
    private double[] next;

    public DifferentialEncoder(int antennas, int period) {
        size = antennas;
        this.period = period;
        state = new double[2 * size * size];
        next = state.clone();
    }

    @Override
    public void apply(float[] layers, int uses, float[] antennas) {
        for (int first = 0; first + size <= uses; first += size) {
            Arrays.fill(next, 0);
            for (int use = 0; use < size; use++) {
                if (first % period == 0) {
                    next[2 * use * (size + 1)] = 1;
                } else {
                    multiplyRow(layers, Tiles.position(size, 0, first + use), 2 * use * size);
                }
                for (int part = 0, to = Tiles.position(size, 0, first + use); part < 2 * size; part++, to += TILE) {
                    antennas[to] = (float) next[2 * use * size + part];
                }
            }
            double[] free = state;
            state = next;
            next = free;
        }
    }

    private void multiplyRow(float[] layers, int from, int row) {
        for (int k = 0; k < size; k++) {
            double re = layers[from + k * Tiles.STREAM];
            double im = layers[from + k * Tiles.STREAM + TILE];
            for (int part = 0, at = 2 * k * size; part < 2 * size; part += 2, at += 2) {
                next[row + part] += re * state[at] - im * state[at + 1];
                next[row + part + 1] += re * state[at + 1] + im * state[at];
            }
        }
    }
}
