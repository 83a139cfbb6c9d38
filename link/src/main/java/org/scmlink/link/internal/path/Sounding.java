package org.scmlink.link.internal.path;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Estimates the channel as the link's receiver does, for a caller whose own samples hold no pilots: it sends the
 * scenario's pilots through the same H, with noise of their own. Not thread-safe.
 */
public final class Sounding {
    private final Settings settings;
    private final Chain chain;
    private final Estimator estimator;
    private final int span;
    private final float[] pilots;
    private final float[] received;

    private long frameStart = -1;

    public Sounding(Settings settings, Kernel kernel) {
        this.settings = settings;

        estimator = Receivers.estimator(settings, kernel);
        span = settings.layout().span(settings.layout().frameUses());
        pilots = Tiles.allocate(settings.txAntennas(), span);
        settings.layout().pilots().write(settings.layout().pilots().block(), pilots, span);
        received = Tiles.allocate(settings.rxAntennas(), span);
        chain = new Chain(settings.channel(), kernel, Purpose.PILOT_NOISE);
    }

    /** Writes the estimate at the start of each fading block that some uses touch. */
    public void estimate(long firstUse, int uses, float[] csi) {
        long coherence = settings.channel().csiUses();
        int frameUses = settings.layout().frameUses();
        for (int block = 0; block < FadingBlocks.count(coherence, firstUse, uses); block++) {
            long use = (firstUse / coherence + block) * coherence;
            if (use - use % frameUses != frameStart) {
                frameStart = use - use % frameUses;
                chain.apply(frameStart, span, pilots, received, null);
                estimator.prepare(frameStart, frameUses, received, new float[0]);
            }
            Estimator.Matrices estimate = estimator.perUse((int) (use - frameStart), 1);
            int to = Tiles.position(settings.channelEntries(), 0, block);
            for (int row = 0; row < settings.channelEntries() * Tiles.STREAM; row += TILE) {
                csi[to + row] = estimate.values[estimate.offset + row];
            }
        }
    }
}
