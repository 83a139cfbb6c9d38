package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;

/** Max-log LLRs of one tile, from the least metric of each hypothesis and of each symbol. */
final class SoftOutput {

    /** Hypotheses with more bits than this are folded onto their low bits and their high bits, to bound the memory. */
    private static final int LOW_BITS = 12;

    private final DecisionKernels kernels;
    private final Geometry geometry;

    /** Whether {@link #bySymbol} has two rows for each bit, and not one for each symbol. */
    private final boolean byAxes;

    private final int symbolBits;
    private final float scale;
    private final int[] bySymbol;
    private final int[] byLow;
    private final int[] byHigh;
    private final int[] least = new int[TILE];
    private final float[] row = new float[TILE];

    SoftOutput(DecisionKernels kernels, Geometry geometry, boolean byAxes, int hypothesisBits, double noiseVariance) {
        this.kernels = kernels;
        this.geometry = geometry;
        this.byAxes = byAxes;
        symbolBits = Integer.numberOfTrailingZeros(geometry.cells);
        scale = (float) (1 / noiseVariance);
        bySymbol = new int[(byAxes ? 2 * symbolBits : geometry.cells) * TILE];
        byLow = new int[TILE << Math.min(LOW_BITS, hypothesisBits)];
        byHigh = new int[TILE << Math.max(0, hypothesisBits - LOW_BITS)];
        reset();
    }

    private boolean isFolded() {
        return byHigh.length > TILE;
    }

    private void reset() {
        Arrays.fill(bySymbol, DecisionKernels.INFINITY_BITS);
        if (isFolded()) {
            Arrays.fill(byLow, DecisionKernels.INFINITY_BITS);
            Arrays.fill(byHigh, DecisionKernels.INFINITY_BITS);
        }
    }

    void consider(int hypothesis, float[] projections, int slot) {
        if (!isFolded()) {
            lowerMinima(projections, slot, byLow, hypothesis);
            return;
        }
        lowerMinima(projections, slot, least, 0);
        int low = hypothesis * TILE % byLow.length;
        int high = (hypothesis >>> LOW_BITS) * TILE;
        for (int lane = 0; lane < TILE; lane++) {
            byLow[low + lane] = Math.min(byLow[low + lane], least[lane]);
            byHigh[high + lane] = Math.min(byHigh[high + lane], least[lane]);
        }
    }

    private void lowerMinima(float[] projections, int slot, int[] byHypothesis, int hypothesis) {
        if (byAxes) {
            kernels.lowerBitMinima(geometry, projections, slot, byHypothesis, hypothesis, bySymbol);
        } else {
            kernels.lowerMinima(geometry.points, projections, slot, byHypothesis, hypothesis, bySymbol);
        }
    }

    private void rowOfLlrs(int bit) {
        int above = bit - symbolBits;
        if (above >= 0) {
            int[] minima = above < LOW_BITS ? byLow : byHigh;
            kernels.llrs(minima, 0, minima.length / TILE, 1 << (above % LOW_BITS), scale, row);
        } else if (byAxes) {
            kernels.llrs(bySymbol, 2 * bit, 2, 1, scale, row);
        } else {
            kernels.llrs(bySymbol, 0, geometry.cells, 1 << bit, scale, row);
        }
    }

    /** Writes the LLRs once all hypotheses were considered, and starts over. */
    void finish(float[] llrs, int first, int count, int stride, int[] places) {

        for (int bit = 0; bit < places.length; bit++) {
            rowOfLlrs(bit);
            for (int lane = 0, at = first + places[bit]; lane < count; lane++, at += stride) {
                llrs[at] = row[lane];
            }
        }
        reset();
    }
}
