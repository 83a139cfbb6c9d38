package org.scmlink.internal.estimator;

import static org.scmlink.internal.tile.Tiles.ORIGIN;

import org.jspecify.annotations.Nullable;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;

/** The estimate that comes with the samples: one matrix for each fading block. */
public final class GivenEstimate implements Estimator {
    private final int entries;
    private final boolean freshEveryUse;
    private final Confidence confidence;
    private final FadingBlocks blocks;
    private final Matrices matrices = new Matrices();
    private float[] csi = {};
    private long firstUse;

    public GivenEstimate(Settings settings) {
        confidence = new Confidence(settings.channel().csiErrorVariance() + Interference.variance(settings));
        entries = settings.channelEntries();
        freshEveryUse = settings.csiUses() == 1;
        blocks = new FadingBlocks(settings.csiUses(), entries);
    }

    @Override
    public void prepare(long first, int uses, float[] received, float[] given) {
        firstUse = first;
        csi = given;
    }

    @Override
    public Matrices perUse(int start, int count) {
        return freshEveryUse
                ? matrices.at(csi, Tiles.position(entries, 0, start))
                : matrices.at(blocks.spread(csi, firstUse, start, count), ORIGIN);
    }

    @Override
    public @Nullable Matrices shared(int start, int count) {
        return !freshEveryUse && blocks.isOneBlock(firstUse + start, count)
                ? matrices.at(csi, Tiles.position(entries, 0, blocks.column(firstUse, start)))
                : null;
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }
}
