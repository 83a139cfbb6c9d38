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
