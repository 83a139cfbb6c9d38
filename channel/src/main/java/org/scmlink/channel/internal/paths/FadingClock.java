package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Drops;
import org.scmlink.channel.internal.settings.PhaseOrigin;

/** Says where in the fading process a sample lies. Each drop starts at a place that no other comes near. */
final class FadingClock {
    private final ChannelSettings channel;
    private final long knotsPerDrop;
    private PhaseOrigin origin;
    private long drop;

    FadingClock(ChannelSettings channel) {
        this.channel = channel;
        origin = channel.motion().moves() ? channel.origin() : PhaseOrigin.START;
        Drops drops = channel.drops();
        long needed = drops == null
                ? 0
                : (long) (ClarkeFilter.KNOTS_PER_CYCLE * channel.doppler() * drops.samples())
                        + DopplerKnots.NEIGHBOURS
                        + 2;
        knotsPerDrop = TILE * (needed <= TILE ? Long.signum(needed) : (needed + ClarkeFilter.LENGTH) / TILE + 1);
    }

    void enter(long firstUse) {
        Drops drops = channel.drops();
        if (drops != null) {
            drop = firstUse / drops.uses();
            // Half a knot in, so that rounding cannot reach back into the drop before.
            origin = channel.motion().moves()
                    ? new PhaseOrigin(
                            channel.waveform().samples(drop * drops.uses()),
                            (drop * knotsPerDrop + 0.5) / ClarkeFilter.KNOTS_PER_CYCLE,
                            0)
                    : origin;
        }
    }

    PhaseOrigin origin() {
        return origin;
    }

    /** The number of the drop, by which its fading blocks are displaced; 0 without drops. */
    long drop() {
        return drop;
    }

    /** Whether each drop fits one tile of knots, which can then be drawn alone. */
    boolean hasShortDrops() {
        return knotsPerDrop == TILE;
    }
}
