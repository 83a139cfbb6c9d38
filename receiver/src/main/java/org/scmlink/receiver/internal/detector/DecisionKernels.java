package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.receiver.internal.estimator.Confidence;

/**
 * Decides from the projections of {@link ProjectionKernels}. Metrics are never negative, so their bits order as integers,
 * which compare faster than floats.
 */
interface DecisionKernels {
    /** The rows of {@code best}: the least metric so far, then its codeword times {@link Geometry#cells} plus its cell, in the low bits of {@link #ROUNDER}. */
    int METRIC = ORIGIN;

    int CHOICE = METRIC + TILE;

    /** Adding this leaves a small number's nearest integer in the low bits of the sum. */
    float ROUNDER = 0x1.8p23f;

    int ROUNDER_BITS = 0x4b400000;
    int INFINITY_BITS = 0x7f800000;
    float LARGEST_LLR = Confidence.LARGEST_LLR;

    /** The size of an LLR when no candidate of the suboptimal detector has the other bit value. */
    float UNOPPOSED_LLR = 8;

    /** Rounds each axis to its nearest level, and keeps the result where it beats {@code best}. */
    void sliceGrid(Geometry grid, float[] projections, int slot, int codeword, float[] best);

    /** Folds the circle in half once for each Gray bit, and keeps the result where it beats {@code best}. */
    void sliceCircle(Geometry circle, float[] projections, int slot, int codeword, float[] best);

    /** Tries every point, and keeps the nearest where it beats {@code best}. */
    void slicePoints(Geometry constellation, float[] projections, int slot, int codeword, float[] best);

    /**
     * Gives all but the codewords of smallest residual, which is smallest angle, an infinite one.
     *
     * @param ranks scratch space: a row for each candidate to keep
     */
    void shortlist(float[] projections, int codewords, int[] ranks);

    /** Sets a codeword's row of least metrics, and lowers the row of each symbol. */
    void lowerMinima(float[] points, float[] projections, int slot, int[] byCodeword, int codeword, int[] bySymbol);

    /** One row of LLRs, for the bit {@code mask} of the numbers of some rows of {@code minima}. */
    void llrs(int[] minima, int firstRow, int rows, int mask, float scale, float[] out);

    /**
     * The same for a Gray-coded grid, at a cost that grows with its bits and not its points. Folding an axis about the
     * border of each bit in turn gives the distance to that border, and the nearest level with the other bit lies half a
     * spacing beyond it (3GPP TS 38.211, 5.1).
     *
     * @param byBit for each symbol bit from the lowest, the row of the value 0 and then that of 1
     */
    void lowerBitMinima(Geometry grid, float[] projections, int slot, int[] byCodeword, int codeword, int[] byBit);
}
