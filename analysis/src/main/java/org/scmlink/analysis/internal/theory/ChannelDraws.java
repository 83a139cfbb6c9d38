package org.scmlink.analysis.internal.theory;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Settings;

/** The link's own H and noise, one use at a time, for a scenario that has a fresh H at every use. Not thread-safe. */
public final class ChannelDraws {
    private final Chain chain;
    private final float[] silence;
    private final float[] noise;
    private final float[] matrices;
    private long tile = -1;

    public ChannelDraws(Settings settings, Kernel kernel) {
        chain = new Chain(settings.channel(), kernel);
        silence = Tiles.allocate(settings.txAntennas(), TILE);
        noise = Tiles.allocate(settings.rxAntennas(), TILE);
        matrices = Tiles.allocate(settings.channelEntries(), TILE);
    }

    /** Leaves the noise alone in {@link Likelihoods#r}. */
    public void load(long use, Likelihoods into) {
        if (use / TILE != tile) {
            tile = use / TILE;
            chain.apply(tile * TILE, TILE, silence, noise, matrices);
        }
        into.load(matrices, noise, Tiles.at((int) (use % TILE)));
    }
}
