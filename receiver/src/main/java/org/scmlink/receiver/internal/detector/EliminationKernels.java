package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.tile.Tiles;

/**
 * Modified Gram-Schmidt on a tile of the matrix {@code [H r; I 0]}, whose lower rows count with a weight λ in every inner
 * product. Once the last column is orthogonal to the others, its lower part is {@code −(H†H + λI)⁻¹H†r}.
 */
abstract class EliminationKernels {
    /** An MMSE gain below this is lost in rounding. */
    static final float LEAST_GAIN = 1e-7f;

    final int tx;
    final float lambda;
    final int upperFloats;
    final int columnFloats;
    final float[] columns;

    /** A row for each stream: its entry on the diagonal of {@code (H†H + λI)⁻¹}. */
    final float[] diagonal;

    final float[] inverseEnergy = Tiles.allocate(1, TILE);

    EliminationKernels(int tx, int rx, float lambda) {
        this.tx = tx;
        this.lambda = lambda;
        upperFloats = rx * Tiles.STREAM;
        columnFloats = (rx + tx) * Tiles.STREAM;
        columns = new float[ORIGIN + (tx + 1) * columnFloats];
        diagonal = new float[ORIGIN + tx * TILE];
    }

    final int start(int column) {
        return ORIGIN + column * columnFloats;
    }

    /** The floats of a pivot's column that can differ from zero. */
    final int length(int pivot) {
        return upperFloats + (pivot + 1) * Tiles.STREAM;
    }

    final void load(float[] h, int hOffset, float[] received, int offset) {
        for (int column = 0; column <= tx; column++) {
            int lower = start(column) + upperFloats;
            Arrays.fill(columns, lower, start(column + 1), 0);
            if (column < tx) {
                System.arraycopy(h, hOffset + column * upperFloats, columns, start(column), upperFloats);
                Arrays.fill(columns, lower + column * Tiles.STREAM, lower + column * Tiles.STREAM + TILE, 1);
            }
        }
        System.arraycopy(received, offset, columns, start(tx), upperFloats);
        Arrays.fill(diagonal, 0);
    }

    /** Notes the energy of a column that is orthogonal to all before it, and adds its share to the diagonal. */
    abstract void measure(int pivot);

    /** Makes a later column orthogonal to the one last measured. */
    abstract void eliminate(int pivot, int other);

    /** Writes a stream as a projection: its symbol over the gain {@code 1 − bias · diagonal}, and its SINR times σ² as the energy. */
    abstract void equalise(int stream, float bias, float[] projection);
}
