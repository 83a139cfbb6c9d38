package org.scmlink.channel.internal.model;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.math.BigDecimal;
import java.util.Arrays;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;

/**
 * Independent Gaussian entries with the Clarke spectrum. White noise, addressed by index, is filtered into knots, six for
 * each Doppler cycle, and the uses are interpolated between them. Unlike a sum of sinusoids this is exactly Gaussian and
 * ergodic.
 */
final class DopplerFading implements TileSource {
    private static final int NEIGHBOURS = 8;

    /** From here on, a double would misplace a use by more than a thousandth of a knot. */
    private static final long FAR_USE = 1L << 44;

    private static final int WHITE_TILES = Tiles.count(TILE + ClarkeFilter.LENGTH - 1);

    private final ChannelKernels kernels;
    private final TileSource white;
    private final TileWindow knots;
    private final double knotsPerUse;
    private final int tileFloats;
    private final float[] taps = ClarkeFilter.taps();
    private final float[] whiteTiles;
    private final float[] whiteRow = new float[WHITE_TILES * TILE];
    private final float[] nearKnots;
    private final float[] weights = new float[TILE * TILE];
    private final double[] denominators = new double[NEIGHBOURS];

    DopplerFading(ChannelKernels kernels, TileSource white, double doppler, int streams) {
        this.kernels = kernels;
        this.white = white;
        knots = new TileWindow(this::filter, streams);
        knotsPerUse = ClarkeFilter.KNOTS_PER_CYCLE * doppler;
        tileFloats = streams * Tiles.STREAM;
        whiteTiles = new float[WHITE_TILES * tileFloats];
        nearKnots = new float[tileFloats];
        Arrays.setAll(denominators, knot -> productOfDistances(knot, knot));
    }

    @Override
    public void generate(long tile, float[] out, int offset) {
        long firstUse = tile * TILE;
        boolean far = firstUse >= FAR_USE;
        long firstKnot = far ? exactKnots(firstUse).longValue() : (long) (firstUse * knotsPerUse);
        double fraction = far
                ? exactKnots(firstUse).subtract(BigDecimal.valueOf(firstKnot)).doubleValue()
                : 0;
        int span = (int) (far ? fraction + (TILE - 1) * knotsPerUse : (firstUse + TILE - 1) * knotsPerUse - firstKnot)
                + NEIGHBOURS;
        Arrays.fill(weights, 0, span * TILE, 0);
        for (int lane = 0; lane < TILE; lane++) {
            double position = far ? fraction + lane * knotsPerUse : (firstUse + lane) * knotsPerUse - firstKnot;
            int whole = (int) position;
            // Lagrange interpolation, between the middle two of eight knots.
            double x = position - whole + (NEIGHBOURS - 2) / 2.0;
            for (int knot = 0; knot < NEIGHBOURS; knot++) {
                weights[(whole + knot) * TILE + lane] = (float) (productOfDistances(x, knot) / denominators[knot]);
            }
        }
        knots.read(firstKnot, span, nearKnots, 0);
        for (int row = 0; row < tileFloats; row += TILE) {
            kernels.mix(nearKnots, row, span, weights, 0, TILE, out, offset + row);
        }
    }

    private BigDecimal exactKnots(long uses) {
        return new BigDecimal(knotsPerUse).multiply(BigDecimal.valueOf(uses));
    }

    private static double productOfDistances(double x, int skipped) {
        double product = 1;
        for (int knot = 0; knot < NEIGHBOURS; knot++) {
            product *= knot == skipped ? 1 : x - knot;
        }
        return product;
    }

    private void filter(long tile, float[] out, int offset) {
        for (int part = 0; part < WHITE_TILES; part++) {
            white.generate(tile + part, whiteTiles, part * tileFloats);
        }
        for (int row = 0; row < tileFloats; row += TILE) {
            for (int part = 0; part < WHITE_TILES; part++) {
                System.arraycopy(whiteTiles, part * tileFloats + row, whiteRow, part * TILE, TILE);
            }
            kernels.mix(taps, 0, taps.length, whiteRow, 0, 1, out, offset + row);
        }
    }
}
