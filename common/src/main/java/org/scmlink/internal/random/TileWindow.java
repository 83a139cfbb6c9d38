package org.scmlink.internal.random;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.internal.tile.Tiles;

/** Reads a {@link TileSource} from any index, not only from the start of a tile. */
public final class TileWindow {
    private final TileSource source;
    private final int tileFloats;

    /** Two tiles, so that a window across their border can be read again without computing either. */
    private final float[][] cache;

    private final long[] cached = {-1, -1};

    public TileWindow(TileSource source, int streams) {
        this.source = source;
        tileFloats = streams * Tiles.STREAM;
        cache = new float[2][tileFloats];
    }

    /** Fills the first {@code count} lanes, at most 64, of the tile at {@code offset}. */
    public void read(long first, int count, float[] out, int offset) {
        if (first % TILE == 0 && count == TILE) {
            source.generate(first / TILE, out, offset);
            return;
        }
        for (int lane = 0; lane < count; ) {
            float[] tile = tile((first + lane) / TILE);
            int from = (int) ((first + lane) % TILE);

            int run = Math.min(count - lane, TILE - from);
            for (int row = 0; row < tileFloats; row += TILE) {
                System.arraycopy(tile, row + from, out, offset + row + lane, run);
            }
            lane += run;
        }
    }

    /** A whole tile, which is valid until one two further on or back is asked for. */
    public float[] tile(long index) {
        int slot = (int) (index & 1);
        if (cached[slot] != index) {
            source.generate(index, cache[slot], 0);
            cached[slot] = index;
        }
        return cache[slot];
    }

    /** For a source that now gives other tiles. */
    public void forget() {
        Arrays.fill(cached, -1);
    }
}
