package org.scmlink.receiver.internal;

import static org.scmlink.internal.signal.Tiles.ORIGIN;
import static org.scmlink.internal.signal.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.FadingBlocks;
import org.scmlink.internal.signal.Tiles;

/** The ML and suboptimal detectors, 64 uses at a time. Not thread-safe. */
public final class TileDetector {
    private static final float[] IN_BLOCK = {};

    private final DecisionKernels kernels;
    private final Projector projector;
    private final Geometry geometry;
    private final SoftOutput soft;
    private final FadingBlocks blocks;
    private final boolean freshEveryUse;

    private final int entries;
    private final int codewords;
    private final int[] labelOfChoice;
    private final int[] ranks;
    private final float[] projections;
    private final float[] best = Tiles.allocate(1, TILE);

    public TileDetector(Settings settings, Kernel kernel) {
        this(settings, kernel, settings.channel().csiErrorVariance());
    }

    TileDetector(Settings settings, Kernel kernel, double csiErrorVariance) {
        boolean vector = Kernels.useVector(kernel);
        kernels = vector ? new VectorDecisionKernels() : new ScalarDecisionKernels();
        projector = new Projector(settings, vector);
        geometry = new Geometry(settings.modulation());
        soft = new SoftOutput(settings, kernels, geometry, csiErrorVariance);

        entries = settings.channelEntries();
        blocks = new FadingBlocks(settings.channel().coherenceUses(), entries);
        freshEveryUse = settings.channel().coherenceUses() == 1;
        codewords = settings.codebook().size();
        labelOfChoice = new int[codewords * Geometry.CELLS];
        Arrays.setAll(
                labelOfChoice,
                choice -> choice / Geometry.CELLS * settings.modulation().size()
                        + geometry.symbolOfCell[choice % Geometry.CELLS]);
        ranks = new int[settings.receiver().candidates() * TILE];
        projections = new float[ORIGIN + (settings.receiver().isSuboptimal() ? codewords : 1) * ProjectionKernels.SIZE];
    }

    /** Decides a run of uses, given the estimate of each fading block. */
    public void detect(long firstUse, int uses, float[] received, float[] csi, Decisions out) {
        int enteredColumn = -1;
        for (int start = 0; start < uses; start += TILE) {
            int count = Math.min(TILE, uses - start);
            if (freshEveryUse) {
                detectTile(csi, Tiles.position(entries, 0, start), received, start, count, out);
                continue;
            }
            if (!blocks.isOneBlock(firstUse + start, count)) {
                detectTile(blocks.spread(csi, firstUse, start, count), ORIGIN, received, start, count, out);
                continue;
            }
            int column = blocks.column(firstUse, start);
            if (column != enteredColumn) {
                projector.enterBlock(csi, column);
                enteredColumn = column;
            }
            detectTile(IN_BLOCK, 0, received, start, count, out);
        }
    }

    /** Decides the tile from use {@code start} on, given an estimate for each of its uses. */
    void detectTile(float[] h, int hOffset, float[] received, int start, int count, Decisions out) {
        projector.receive(received, start);
        boolean suboptimal = ranks.length > 0;
        Arrays.fill(best, DecisionKernels.METRIC, DecisionKernels.METRIC + TILE, Float.POSITIVE_INFINITY);
        for (int codeword = 0; codeword < codewords; codeword++) {
            int slot = suboptimal ? codeword * ProjectionKernels.SIZE : 0;
            if (h == IN_BLOCK) {
                projector.projectInBlock(codeword, projections, slot);
            } else {
                projector.project(codeword, h, hOffset, projections, slot);
            }
            if (!suboptimal) {
                consider(codeword, slot, out);
            }
        }
        if (suboptimal) {
            kernels.shortlist(projections, codewords, ranks);
            for (int codeword = 0; codeword < codewords; codeword++) {
                consider(codeword, codeword * ProjectionKernels.SIZE, out);
            }
        }
        writeLabels(out.labels, start, count);
        if (out.isSoft()) {
            soft.finish(start, count, out.llrs);
        }
    }

    private void consider(int codeword, int slot, Decisions out) {
        if (geometry.circular) {
            kernels.sliceCircle(geometry, projections, slot, codeword, best);
        } else {
            kernels.sliceGrid(geometry, projections, slot, codeword, best);
        }
        if (out.isSoft()) {
            soft.consider(codeword, projections, slot);
        }
    }

    private void writeLabels(int[] labels, int start, int count) {
        int[] table = labelOfChoice;
        for (int lane = 0; lane < count; lane++) {
            labels[start + lane] =
                    table[Float.floatToRawIntBits(best[DecisionKernels.CHOICE + lane]) & (table.length - 1)];
        }
    }
}
