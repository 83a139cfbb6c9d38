package org.scmlink.analysis.internal.theory;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Settings;

/** The link's own H and noise, one label at a time, from a scenario that has a fresh H at every use. Not thread-safe. */
public final class ChannelDraws {
    private final int span;
    private final boolean holdsForLabel;
    private final Uses ofNoise;
    private final Uses ofMatrices;

    /** One tile of the channel. */
    private static final class Uses {
        final float[] noise;
        final float[] matrices;
        private final Chain chain;
        private final float[] silence;
        private long tile = -1;

        Uses(Settings settings, Kernel kernel) {
            chain = new Chain(settings.channel(), kernel);
            silence = Tiles.allocate(settings.txAntennas(), TILE);
            noise = Tiles.allocate(settings.rxAntennas(), TILE);
            matrices = Tiles.allocate(settings.channelEntries(), TILE);
        }

        /** Returns the place of a use. */
        int seek(long use) {
            if (use / TILE != tile) {
                tile = use / TILE;
                chain.apply(tile * TILE, TILE, silence, noise, matrices);
            }
            return Tiles.at((int) (use % TILE));
        }
    }

    public ChannelDraws(Settings settings, boolean holdsForLabel, Kernel kernel) {
        span = settings.alphabet().usesPerLabel();
        this.holdsForLabel = holdsForLabel;
        ofNoise = new Uses(settings, kernel);
        ofMatrices = holdsForLabel && span > 1 ? new Uses(settings, kernel) : ofNoise;
    }

    /** Leaves the noise alone in {@link Likelihoods#r}. */
    public void load(long label, Likelihoods into) {
        for (int step = 0; step < span; step++) {
            long use = label * span + step;
            into.load(
                    step,
                    ofMatrices.matrices,
                    ofMatrices.seek(holdsForLabel ? label : use),
                    ofNoise.noise,
                    ofNoise.seek(use));
        }
    }
}
