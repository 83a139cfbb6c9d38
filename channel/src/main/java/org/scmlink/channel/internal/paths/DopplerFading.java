package org.scmlink.channel.internal.paths;

import static org.scmlink.channel.internal.paths.DopplerKnots.NEIGHBOURS;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.math.BigDecimal;
import java.util.Arrays;
import org.scmlink.Kernel;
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
    private final KnotKernels interpolation;
    private final TileWindow knots;
    private final double knotsPerUse;
    private final FadingClock clock;
    private final float[] nearKnots;
    private final float[] weights = Tiles.allocateRows(TILE);
    private final double[] fractions = new double[TILE];
    private final int[] wholes = new int[TILE];
    private long heldKnot = -1;
    private int heldSpan;

    DopplerFading(Kernel kernel, TileSource source, double doppler, FadingClock clock, int streams) {
        kernels = ChannelKernels.of(kernel);
        interpolation = KnotKernels.of(kernel);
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
        for (int lane = 0; lane < TILE; lane++) {
            double position =
                    far ? fraction + lane * knotsPerUse : anchorKnots + (firstUse + lane) * knotsPerUse - firstKnot;
            wholes[lane] = position > 0 ? (int) position : 0;
            fractions[lane] = position > 0 ? position - wholes[lane] : 0;
        }
        int span = Math.max(KnotKernels.SHORT_SPAN, wholes[TILE - 1] + NEIGHBOURS);
        weigh(span);
        if (firstKnot != heldKnot || span > heldSpan) {
            knots.read(firstKnot, span, nearKnots, 0);
            heldKnot = firstKnot;
            heldSpan = span;
        }
        if (span == KnotKernels.SHORT_SPAN) {
            interpolation.interpolate(nearKnots, weights, out, offset);
            return;
        }
        for (int row = 0; row < nearKnots.length; row += TILE) {
            kernels.mix(nearKnots, row, span, weights, Tiles.row(0), TILE, out, offset + row);
        }
    }

    /** Gives each knot of the span a row of weights, with 0 for the uses that it is too far from. */
    private void weigh(int span) {
        interpolation.weighTile(fractions, weights);
        Arrays.fill(weights, Tiles.row(NEIGHBOURS), Tiles.row(span), 0);
        for (int lane = TILE - 1; lane >= 0 && wholes[lane] > 0; lane--) {
            for (int knot = NEIGHBOURS - 1; knot >= 0; knot--) {
                weights[Tiles.row(wholes[lane] + knot) + lane] = weights[Tiles.row(knot) + lane];
                weights[Tiles.row(knot) + lane] = 0;
            }
        }
    }

    private BigDecimal exactKnots(long uses, double anchorKnots) {
        return new BigDecimal(knotsPerUse).multiply(BigDecimal.valueOf(uses)).add(new BigDecimal(anchorKnots));
    }
}
