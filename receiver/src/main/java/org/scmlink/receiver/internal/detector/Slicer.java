package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.tile.Tiles;

/**
 * Finds, for each use of a tile, the best of some hypotheses that each end in one symbol. Its choice is the number of
 * the hypothesis, followed by the bits of the symbol.
 */
final class Slicer {
    final DecisionKernels kernels;

    private final Constellation.Layout layout;
    private final Geometry geometry;
    private final SoftOutput soft;
    private final int choiceMask;
    private final float distortionPerEnergy;
    private final float[] best = Tiles.allocate(1, TILE);

    Slicer(Constellation symbols, int hypothesisBits, Detection.Link link) {
        kernels = link.vector() ? new VectorDecisionKernels() : new ScalarDecisionKernels();
        layout = symbols.layout();
        geometry = new Geometry(symbols);
        // With four points or fewer, trying them all is no slower.
        boolean byAxes = layout instanceof Constellation.Grid && symbols.bits() > 2 && !link.searchesAllPoints();
        soft = new SoftOutput(kernels, geometry, byAxes, hypothesisBits, link.softVariance());
        distortionPerEnergy = (float) (link.ownDistortion() / link.softVariance());
        choiceMask = (symbols.size() << hypothesisBits) - 1;
    }

    void begin() {
        Arrays.fill(best, DecisionKernels.METRIC, DecisionKernels.METRIC + TILE, Float.POSITIVE_INFINITY);
    }

    void consider(int hypothesis, float[] projections, int slot, Decisions out) {
        if (layout instanceof Constellation.Grid) {
            kernels.sliceGrid(geometry, projections, slot, hypothesis, best);
        } else if (layout instanceof Constellation.Circle) {
            kernels.sliceCircle(geometry, projections, slot, hypothesis, best);
        } else {
            kernels.slicePoints(geometry, projections, slot, hypothesis, best);
        }
        if (out.isSoft()) {
            // The symbol's SINR becomes 1 / (1/SNR + distortion), while the residual keeps the thermal noise alone.
            for (int at = slot + ProjectionKernels.ENERGY, end = at + TILE; distortionPerEnergy > 0 && at < end; at++) {
                projections[at] /= 1 + distortionPerEnergy * projections[at];
            }
            soft.consider(hypothesis, projections, slot);
        }
    }

    /** That of the best choice so far. */
    float metric(int lane) {
        return best[DecisionKernels.METRIC + lane];
    }

    void writeChoices(int[] choices, int start, int count) {
        int[] symbols = geometry.symbolOfCell;
        int cellMask = symbols.length - 1;
        int hypothesisMask = choiceMask & ~cellMask;
        for (int lane = 0; lane < count; lane++) {
            int choice = Float.floatToRawIntBits(best[DecisionKernels.CHOICE + lane]);
            choices[start + lane] = (choice & hypothesisMask) | symbols[choice & cellMask];
        }
    }

    /** {@code places} says, for each bit of a choice from the lowest, where among a use's LLRs it goes. */
    void writeLlrs(Decisions out, int start, int count, int bitsPerLabel, int[] places) {
        if (out.isSoft()) {
            soft.finish(out.llrs, start * bitsPerLabel, count, bitsPerLabel, places);
        }
    }
}
