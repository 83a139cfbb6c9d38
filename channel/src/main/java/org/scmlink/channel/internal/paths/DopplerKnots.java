package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.tile.Tiles;

/** White noise, addressed by index, filtered to the Clarke spectrum at six knots for each Doppler cycle. */
final class DopplerKnots implements TileSource {
    /** The knots around a moment from which it is interpolated. */
    static final int NEIGHBOURS = 8;

    private static final int WHITE_TILES = Tiles.count(TILE + ClarkeFilter.LENGTH - 1);
    private static final double[] DENOMINATORS = {-5040, 720, -240, 144, -144, 240, -720, 5040};

    private final ChannelKernels kernels;
    private final TileSource white;
    private final int tileFloats;
    private final float[] taps = ClarkeFilter.taps();
    private final float[] whiteTiles;
    private final float[] whiteRow = new float[WHITE_TILES * TILE];

    DopplerKnots(ChannelKernels kernels, TileSource white, int streams) {
        this.kernels = kernels;
        this.white = white;
        tileFloats = streams * Tiles.STREAM;
        whiteTiles = new float[WHITE_TILES * tileFloats];
    }

    /** Writes Lagrange's weights of eight knots, for a moment so far between the middle two. */
    static void weigh(double fraction, float[] out, int at, int stride) {
        double a = fraction + (NEIGHBOURS - 2) / 2.0;
        double b = a - 1;
        double c = a - 2;
        double d = a - 3;
        double e = a - 4;
        double f = a - 5;
        double g = a - 6;
        double h = a - 7;
        // Written out, so that the products share their starts. Their order is part of every released result.
        out[at] = (float) (b * c * d * e * f * g * h / DENOMINATORS[0]);
        out[at + stride] = (float) (a * c * d * e * f * g * h / DENOMINATORS[1]);
        out[at + 2 * stride] = (float) (a * b * d * e * f * g * h / DENOMINATORS[2]);
        out[at + 3 * stride] = (float) (a * b * c * e * f * g * h / DENOMINATORS[3]);
        out[at + 4 * stride] = (float) (a * b * c * d * f * g * h / DENOMINATORS[4]);
        out[at + 5 * stride] = (float) (a * b * c * d * e * g * h / DENOMINATORS[5]);
        out[at + 6 * stride] = (float) (a * b * c * d * e * f * h / DENOMINATORS[6]);
        out[at + 7 * stride] = (float) (a * b * c * d * e * f * g / DENOMINATORS[7]);
    }

    @Override
    public void generate(long tile, float[] out, int offset) {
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
