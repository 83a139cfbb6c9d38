package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.math.BigDecimal;
import java.util.Arrays;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;

/**
 * Independent Gaussian entries with the Clarke spectrum at every use, interpolated between {@link DopplerKnots}. Unlike a sum
 * of sinusoids this is exactly Gaussian and ergodic.
 */
final class DopplerFading implements TileSource {
    /** From here on, a double would misplace a use by more than a thousandth of a knot. */
    private static final long FAR_USE = 1L << 44;

    private final ChannelKernels kernels;
    private final TileWindow knots;
    private final double knotsPerUse;
    private final FadingClock clock;
    private final float[] nearKnots;
    private final float[] weights = Tiles.allocateRows(TILE);
    private long heldKnot = -1;
    private int heldSpan;

    DopplerFading(ChannelKernels kernels, TileSource source, double doppler, FadingClock clock, int streams) {
        this.kernels = kernels;
        this.clock = clock;
        knots = new TileWindow(source, streams);
        knotsPerUse = ClarkeFilter.KNOTS_PER_CYCLE * doppler;
        nearKnots = new float[streams * Tiles.STREAM];
    }

    @Override
    public void generate(long tile, float[] out, int offset) {
        PhaseOrigin origin = clock.origin();
        long firstUse = tile * TILE - origin.sample();
        double anchorKnots = ClarkeFilter.KNOTS_PER_CYCLE * origin.dopplerCycles();
        boolean far = firstUse >= FAR_USE;
        long firstKnot = far
                ? exactKnots(firstUse, anchorKnots).longValue()
                : (long) Math.max(0, anchorKnots + firstUse * knotsPerUse);
        double fraction = far
                ? exactKnots(firstUse, anchorKnots)
                        .subtract(BigDecimal.valueOf(firstKnot))
                        .doubleValue()
                : 0;
        Arrays.fill(weights, 0, Tiles.row((int) (TILE * knotsPerUse) + 2 + DopplerKnots.NEIGHBOURS), 0);
        int whole = 0;
        for (int lane = 0; lane < TILE; lane++) {
            double position = far
                    ? fraction + lane * knotsPerUse
                    : Math.max(0, anchorKnots + (firstUse + lane) * knotsPerUse - firstKnot);
            whole = (int) position;
            DopplerKnots.weigh(position - whole, weights, Tiles.row(whole) + lane, TILE);
        }
        int span = whole + DopplerKnots.NEIGHBOURS;
        if (firstKnot != heldKnot || span > heldSpan) {
            knots.read(firstKnot, span, nearKnots, 0);
            heldKnot = firstKnot;
            heldSpan = span;
        }
        for (int row = 0; row < nearKnots.length; row += TILE) {
            kernels.mix(nearKnots, row, span, weights, Tiles.row(0), TILE, out, offset + row);
        }
    }

    private BigDecimal exactKnots(long uses, double anchorKnots) {
        return new BigDecimal(knotsPerUse).multiply(BigDecimal.valueOf(uses)).add(new BigDecimal(anchorKnots));
    }
}
