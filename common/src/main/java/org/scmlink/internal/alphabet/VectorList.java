package org.scmlink.internal.alphabet;

import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.TableKey;
import org.scmlink.internal.key.Values;

/** The user's own transmit vectors, scaled by one factor. All their bits count as symbol bits. */
final class VectorList implements Alphabet {
    private static final int MAX_ROWS = 1 << 16;

    /** The resolved scenario holds them all, and must fit a message. */
    private static final int MAX_ENTRIES = 1 << 18;

    private static final TableKey VECTORS = Key.at(
                    "scheme.vectors",
                    "The transmit vectors, a row for each label and a column for each antenna: 2^n distinct rows, up to 65,536, with at most 262,144 entries. They are scaled to mean energy 1.")
            .table();

    static final Recipe<Alphabet> KIND = Recipe.of("vectors", VectorList::read, Codebooks.TX_ANTENNAS, VECTORS);

    private final int antennas;
    private final double[] parts;

    private VectorList(int antennas, double[] parts) {
        this.antennas = antennas;
        this.parts = parts;
    }

    private static Alphabet read(Values values) {
        Complex[][] rows = VECTORS.read(values).numbers(problem -> values.error(VECTORS, problem));
        int antennas = Codebooks.impliedAntennas(values, VECTORS, rows[0].length);
        if ((long) antennas * rows.length > MAX_ENTRIES) {
            throw values.error(
                    VECTORS, "has " + (long) antennas * rows.length + " entries; the limit is " + MAX_ENTRIES);
        }
        UserVectors list = UserVectors.check(values, VECTORS, rows, MAX_ROWS);
        values.keep(VECTORS, list.texts());
        return new VectorList(antennas, list.scaled());
    }

    @Override
    public String name(String modulation) {
        return (1 << bits()) + " vectors on " + antennas + " antennas";
    }

    @Override
    public int layers() {
        return antennas;
    }

    @Override
    public int bits() {
        return Integer.numberOfTrailingZeros(parts.length / (2 * antennas));
    }

    @Override
    public int spatialBits() {
        return 0;
    }

    @Override
    public void vector(int label, double[] out) {
        System.arraycopy(parts, 2 * antennas * label, out, 0, 2 * antennas);
    }
}
