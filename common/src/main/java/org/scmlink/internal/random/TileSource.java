package org.scmlink.internal.random;

import java.util.Arrays;
import org.scmlink.internal.tile.Tiles;

/** A random process that can compute any of its tiles alone. */
public interface TileSource {
    void generate(long tile, float[] out, int offset);

    /** Independent CN(0, variance) samples. */
    static TileSource gaussian(Sampler sampler, double variance, int streams) {
        if (variance == 0) {
            return (tile, out, offset) -> Arrays.fill(out, offset, offset + streams * Tiles.STREAM, 0);
        }

        return (tile, out, offset) -> {
            sampler.seek(tile);
            sampler.gaussian((float) variance, out, offset, streams);
        };
    }
}
