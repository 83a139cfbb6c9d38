package org.scmlink.internal.fading;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;

/**
 * Matrices that are given: one for each fading block, in order, and again from the start.
 *
 * @param variance the mean power of an entry
 * @param gain the mean power at one receive antenna, for the scenario's vectors
 * @param source may have to read a file
 */
public record ListedFading(String description, int count, double variance, double gain, Supplier<MatrixList> source)
        implements Fading {
    public static final Recipe<FadingRecipe> IDENTITY =
            Recipe.of("identity", values -> (rx, sent) -> identity(values, rx, sent.length));

    private static Fading identity(Values values, int rx, int tx) {
        if (rx != tx) {
            throw values.error(
                    ChannelSettings.RX_ANTENNAS,
                    "must equal the " + tx + " transmit antennas when " + Fadings.FADING + " is identity, not " + rx);
        }
        float[] parts = new float[2 * tx * tx];
        IntStream.range(0, tx).forEach(m -> parts[2 * m * (tx + 1)] = 1);
        MatrixList matrix = new MatrixList("identity", tx, tx, parts);
        return new ListedFading("identity channel", 1, 1.0 / tx, 1.0 / tx, () -> matrix);
    }

    @Override
    public Optional<ListedFading> listed() {
        return Optional.of(this);
    }

    @Override
    public Complex mean() {
        return Complex.ZERO;
    }

    @Override
    public boolean isGaussian() {
        return false;
    }

    @Override
    public TileSource entries(Sampler sampler, int streams) {
        float[] parts = source.get().parts();
        return (tile, out, offset) -> {
            for (int lane = 0; lane < TILE; lane++) {
                int from = (int) ((tile * TILE + lane) % count) * 2 * streams;
                for (int row = 0; row < 2 * streams; row++) {
                    out[offset + row * TILE + lane] = parts[from + row];
                }
            }
        };
    }
}
