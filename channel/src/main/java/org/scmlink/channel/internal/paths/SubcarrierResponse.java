package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.FileAxis;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.kernel.RowKernels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.Waveform;

/** The H of each subcarrier that some paths make, or that a file lists. */
final class SubcarrierResponse {
    private final RowKernels kernels;
    private final PathGains paths;
    private final Ofdm band;
    private final Waveform link;
    private final int entries;

    private final @Nullable MatrixList file;

    /** One stream for each path, over the subcarriers. */
    private final float[] rotations;

    SubcarrierResponse(ChannelSettings channel, Ofdm band, PathGains paths, Kernel kernel) {
        this.paths = paths;
        this.band = band;
        link = channel.waveform();
        kernels = RowKernels.of(kernel);
        entries = channel.entries();

        file = channel.fading()
                .listed()
                .filter(listed -> listed.block().axis() == FileAxis.SUBCARRIERS)
                .map(listed -> listed.source().get())
                .orElse(null);
        int count = paths.taps.size();
        rotations = Tiles.allocate(count, band.used());
        for (int path = 0; path < count; path++) {
            for (int use = 0; use < band.used(); use++) {
                double angle = -2
                        * Math.PI
                        * band.frequency(use)
                        * paths.taps.get(path).delay()
                        / band.subcarriers();
                rotations[Tiles.position(count, path, use)] = (float) StrictMath.cos(angle);
                rotations[Tiles.position(count, path, use) + TILE] = (float) StrictMath.sin(angle);
            }
        }
    }

    /** Whether a file gives the response, so that the paths' gains mean nothing. */
    boolean isListed() {
        return file != null;
    }

    /** Writes the tile that starts at a subcarrier. {@code gains} are laid out like those of {@link PathGains}. */
    void write(float[] gains, int firstUse, float[] out, int to) {
        if (file != null) {
            copy(file, firstUse, out, to);
            Tiles.scaleStreams(paths.gains(), out, to);
            return;
        }
        int count = paths.taps.size();
        for (int entry = 0; entry < entries; entry++) {
            kernels.superpose(
                    rotations,
                    Tiles.position(count, 0, firstUse),
                    gains,
                    2 * entry * count,
                    count,
                    out,
                    to + entry * Tiles.STREAM,
                    TILE);
        }
    }

    /** A subcarrier that the file does not list passes nothing. */
    private void copy(MatrixList listed, int firstUse, float[] out, int to) {
        int block = (int) (paths.block() % (listed.count() / listed.grid()));
        for (int lane = 0; lane < Math.min(TILE, band.used() - firstUse); lane++) {
            int matrix = FileAxis.matrixAt(band.frequency(firstUse + lane), listed, link);
            int from = 2 * entries * (block * listed.grid() + matrix);
            for (int row = 0; row < 2 * entries; row++) {
                out[to + row * TILE + lane] = matrix < 0 ? 0 : listed.parts()[from + row];
            }
        }
    }
}
