package org.scmlink.transmitter.internal.mapper;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.tile.Tiles;

/** Maps labels to antenna samples. Not thread-safe. */
public interface LabelMapper {
    /** {@code labels} holds {@link Alphabet#intsPerLabel} ints for each label. */
    void map(int[] labels, int uses, float[] sent);

    /** The fastest mapper that the alphabet's structure allows. */
    static LabelMapper of(Alphabet alphabet, Kernel kernel) {
        return alphabet.patterns()
                .<LabelMapper>map(patterns -> new PatternMapper(patterns, kernel))
                .or(() -> alphabet.streams().map(symbols -> streams(alphabet, symbols)))
                .orElseGet(() -> listed(alphabet));
    }

    private static LabelMapper streams(Alphabet alphabet, Constellation symbols) {
        int antennas = alphabet.layers();
        int ints = alphabet.intsPerLabel();
        float[] parts = new float[2 * symbols.size()];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = (float) ((part % 2 == 0 ? symbols.re(part / 2) : symbols.im(part / 2)) / Math.sqrt(antennas));
        }
        return (labels, uses, sent) -> {
            for (int start = 0; start < uses; start += TILE) {
                for (int m = 0; m < antennas; m++) {
                    int shift = ints == 1 ? (antennas - 1 - m) * symbols.bits() : 0;
                    int row = Tiles.position(antennas, m, start);
                    for (int lane = 0, at = start * ints + m % ints;
                            lane < Math.min(TILE, uses - start);
                            lane++, at += ints) {
                        int part = 2 * (labels[at] >>> shift) & (parts.length - 1);
                        sent[row + lane] = parts[part];
                        sent[row + TILE + lane] = parts[part + 1];
                    }
                }
            }
        };
    }

    private static LabelMapper listed(Alphabet alphabet) {
        int rows = 2 * alphabet.layers();
        int span = alphabet.usesPerLabel();
        double[] vector = new double[rows * span];
        return (labels, uses, sent) -> {
            for (int use = 0; use < uses; use++) {
                if (use % span == 0) {
                    alphabet.vector(labels[use / span], vector);
                }
                int position = Tiles.position(rows / 2, 0, use);
                for (int row = 0; row < rows; row++) {
                    sent[position + row * TILE] = (float) vector[use % span * rows + row];
                }
            }
        };
    }
}
