package org.scmlink.receiver.internal;

import static org.scmlink.internal.signal.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.scenario.Settings;

/** Max-log LLRs of one tile, from the least metric of each codeword and of each symbol. */
final class SoftOutput {
    /** Without noise every LLR saturates, but stays finite. */
    private static final double LEAST_VARIANCE = 1e-20;

    private final DecisionKernels kernels;
    private final float[] points;
    private final int bitsPerUse;
    private final int symbolBits;
    private final float scale;
    private final int[] byCodeword;
    private final int[] bySymbol;
    private final float[] row = new float[TILE];

    /** {@code csiErrorVariance} acts as more noise, since sent vectors have mean energy 1. */
    SoftOutput(Settings settings, DecisionKernels kernels, Geometry geometry, double csiErrorVariance) {
        this.kernels = kernels;
        points = geometry.points;
        bitsPerUse = settings.bitsPerUse();
        symbolBits = settings.modulation().bits();
        scale = (float) (1 / Math.max(LEAST_VARIANCE, settings.channel().noiseVariance() + csiErrorVariance));
        byCodeword = new int[settings.codebook().size() * TILE];
        bySymbol = new int[settings.modulation().size() * TILE];
        Arrays.fill(bySymbol, DecisionKernels.INFINITY_BITS);
    }

    void consider(int codeword, float[] projections, int slot) {
        kernels.lowerMinima(points, projections, slot, byCodeword, codeword, bySymbol);
    }

    /** Writes the LLRs once all codewords were considered, and starts over. */
    void finish(int start, int count, float[] llrs) {
        for (int bit = 0; bit < bitsPerUse; bit++) {
            int place = bitsPerUse - 1 - bit;
            boolean spatial = place >= symbolBits;
            kernels.llrs(spatial ? byCodeword : bySymbol, 1 << (spatial ? place - symbolBits : place), scale, row);
            for (int lane = 0; lane < count; lane++) {
                llrs[(start + lane) * bitsPerUse + bit] = row[lane];
            }
        }
        Arrays.fill(bySymbol, DecisionKernels.INFINITY_BITS);
    }
}
