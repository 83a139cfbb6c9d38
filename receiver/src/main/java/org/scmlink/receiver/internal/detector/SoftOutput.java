package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;

/** Max-log LLRs of one tile, from the least metric of each hypothesis and of each symbol. */
final class SoftOutput {

    /** Hypotheses with more bits than this are folded onto their low bits and their high bits, to bound the memory. */
    private static final int LOW_BITS = 12;

    private final DecisionKernels kernels;
    private final float[] points;
    private final float scale;
    private final int[] bySymbol;
    private final int[] byLow;
    private final int[] byHigh;
    private final int[] least = new int[TILE];
    private final float[] row = new float[TILE];

    SoftOutput(DecisionKernels kernels, float[] points, int hypothesisBits, double noiseVariance) {
        this.kernels = kernels;
        this.points = points;
        scale = (float) (1 / noiseVariance);
        bySymbol = new int[points.length / 2 * TILE];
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
            kernels.lowerMinima(points, projections, slot, byLow, hypothesis, bySymbol);
            return;
        }
        kernels.lowerMinima(points, projections, slot, least, 0, bySymbol);
        int low = hypothesis * TILE % byLow.length;
        int high = (hypothesis >>> LOW_BITS) * TILE;
        for (int lane = 0; lane < TILE; lane++) {
            byLow[low + lane] = Math.min(byLow[low + lane], least[lane]);
            byHigh[high + lane] = Math.min(byHigh[high + lane], least[lane]);
        }
    }

    /** Writes the LLRs once all hypotheses were considered, and starts over. */
    void finish(float[] llrs, int first, int count, int stride, int[] places) {
        int symbolBits = Integer.numberOfTrailingZeros(points.length / 2);
        for (int bit = 0; bit < places.length; bit++) {
            int above = bit - symbolBits;
            kernels.llrs(
                    above < 0 ? bySymbol : above < LOW_BITS ? byLow : byHigh,
                    1 << (above < 0 ? bit : above % LOW_BITS),
                    scale,
                    row);
            for (int lane = 0, at = first + places[bit]; lane < count; lane++, at += stride) {
                llrs[at] = row[lane];
            }
        }
        reset();
    }
}
