package org.scmlink.receiver.internal.estimator;

import org.jspecify.annotations.Nullable;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;

/** The estimate that comes with the samples: one matrix for each fading block. */
final class GivenEstimate implements Estimator {
    private final int entries;
    private final boolean freshEveryUse;
    private final Confidence confidence;
    private final FadingBlocks blocks;
    private final Matrices matrices = new Matrices();
    private float[] csi = {};
    private long firstUse;

    GivenEstimate(FrameLayout layout, ChannelPrior prior, GivenChannel given) {
        confidence = new Confidence(given.errorVariance() + Interference.variance(layout.waveform(), prior, false));
        entries = layout.antennas() * prior.rxAntennas();
        freshEveryUse = given.uses() == 1;
        blocks = new FadingBlocks(given.uses(), entries);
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
                : matrices.at(blocks.spread(csi, firstUse, start, count), Tiles.at(0));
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
