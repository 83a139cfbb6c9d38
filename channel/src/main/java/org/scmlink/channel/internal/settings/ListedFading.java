package org.scmlink.channel.internal.settings;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.waveform.Waveform;

/**
 * Channels that are given: one for each fading block, in order, and again from the start.
 *
 * @param content what they are, such as "540 matrices"
 * @param file the name of their file; empty for the identity
 * @param count the fading blocks
 * @param variance the mean power of an entry
 * @param gain the mean power at one receive antenna, for what the scenario sends
 * @param removedPower what normalising took out of a file that was read; else 1
 * @param warnings about a file that was read
 * @param source may have to read a file
 */
public record ListedFading(
        String content,
        String file,
        int count,
        double variance,
        double gain,
        double removedPower,
        List<String> warnings,
        Supplier<MatrixList> source,
        FadingBlock block)
        implements Fading {
    public static final Recipe<FadingRecipe> IDENTITY =
            Recipe.of("identity", values -> (rx, input) -> identity(values, rx, input.antennas()));

    /**
     * What a fading block holds.
     *
     * @param chosen the one of its matrices that {@link #entries} gives
     * @param scale the factor on that matrix
     * @param latency the taps that come before the delay 0
     */
    public record FadingBlock(FileAxis axis, int matrices, int chosen, float scale, int latency) {
        static final FadingBlock ONE_MATRIX = new FadingBlock(FileAxis.NONE, 1, 0, 1, 0);
    }

    private static Fading identity(Values values, int rx, int tx) {
        if (rx != tx) {
            throw values.error(
                    ChannelSettings.RX_ANTENNAS,
                    "must equal the " + tx + " transmit antennas when " + Fadings.FADING + " is identity, not " + rx);
        }
        float[] parts = new float[2 * tx * tx];
        IntStream.range(0, tx).forEach(m -> parts[2 * m * (tx + 1)] = 1);
        MatrixList matrix = new MatrixList("identity", tx, tx, parts);
        return new ListedFading(
                "identity channel", "", 1, 1.0 / tx, 1.0 / tx, 1, List.of(), () -> matrix, FadingBlock.ONE_MATRIX);
    }

    /** Some flat matrices that no file holds. */
    public static ListedFading of(MatrixList matrices) {
        return new ListedFading(
                matrices.count() + " matrices",
                matrices.id(),
                matrices.count(),
                matrices.power(),
                matrices.power(),
                1,
                List.of(),
                () -> matrices,
                FadingBlock.ONE_MATRIX);
    }

    public boolean isIdentity() {
        return file.isEmpty();
    }

    @Override
    public String description(Terms terms) {
        return isIdentity() ? content : content + " from " + file;
    }

    /** A path for each tap, if the blocks are impulse responses. The matrices carry the taps' own powers. */
    Optional<Profile> taps() {
        return block.axis != FileAxis.TAPS
                ? Optional.empty()
                : Optional.of(new Profile(
                        "",
                        IntStream.range(0, block.matrices)
                                .mapToObj(tap -> new Profile.Tap(tap - block.latency, 1.0 / block.matrices, false))
                                .toList(),
                        block.latency,
                        block.matrices == 1));
    }

    /** The delays that the blocks show, if they are wideband. */
    public Optional<List<Profile.Tap>> delays(Waveform band) {
        return block.axis == FileAxis.NONE ? Optional.empty() : Optional.of(block.axis.delays(source.get(), band));
    }

    ListedFading ofPath(int path) {
        return block.axis != FileAxis.TAPS
                ? this
                : new ListedFading(
                        content,
                        file,
                        count,
                        variance,
                        gain,
                        removedPower,
                        warnings,
                        source,
                        new FadingBlock(block.axis, block.matrices, path, block.scale, block.latency));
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
                int from = ((int) ((tile * TILE + lane) % count) * block.matrices + block.chosen) * 2 * streams;
                for (int row = 0; row < 2 * streams; row++) {
                    out[offset + row * TILE + lane] = parts[from + row] * block.scale;
                }
            }
        };
    }
}
