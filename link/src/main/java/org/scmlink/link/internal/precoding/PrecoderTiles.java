package org.scmlink.link.internal.precoding;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.internal.frame.Precoder;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Spreads a frame's precoders over its uses, 64 at a time, and multiplies by them. Not thread-safe. */
public final class PrecoderTiles {
    private final PrecoderGrid grid;
    private final ChannelKernels kernels;

    /** Entry (a, m) is stream {@code m · A + a}, as in a channel from the layers to the antennas. */
    private final float[] tile;

    private float[] precoders = {};
    private long firstUse;

    /** Where the precoder starts that fills every lane, or -1. */
    private int filledWith = -1;

    public PrecoderTiles(PrecoderGrid grid, Kernel kernel) {
        this.grid = grid;
        kernels = ChannelKernels.of(kernel);
        tile = Tiles.allocate(grid.antennas() * grid.layers(), TILE);
    }

    public void enter(long frameFirstUse, float[] framePrecoders) {
        firstUse = frameFirstUse;
        precoders = framePrecoders;
        filledWith = -1;
    }

    /** {@code x = W z}, with the first columns of W. */
    public Precoder forLayers(int layers) {
        return (z, uses, x) -> {
            for (int start = 0; start < uses; start += TILE) {
                spread(start, Math.min(TILE, uses - start));
                int to = Tiles.position(grid.antennas(), 0, start);
                Arrays.fill(x, to, to + grid.antennas() * Tiles.STREAM, 0);
                kernels.fade(tile, Tiles.row(0), z, Tiles.position(layers, 0, start), x, to, layers, grid.antennas());
            }
        };
    }

    /** Writes one tile of the first columns of {@code H W}. */
    void multiply(Estimator.Matrices h, int start, int count, int rx, int layers, float[] out) {
        spread(start, count);
        Arrays.fill(out, Tiles.stream(0), Tiles.stream(layers * rx), 0);
        for (int layer = 0; layer < layers; layer++) {
            kernels.fade(
                    h.values,
                    h.offset,
                    tile,
                    Tiles.stream(layer * grid.antennas()),
                    out,
                    Tiles.stream(layer * rx),
                    grid.antennas(),
                    rx);
        }
    }

    /** The same for the one use in the first lane of {@code h}, into the lane at {@code to}. */
    void multiplyOne(Estimator.Matrices h, int use, int rx, int layers, float[] out, int to) {
        int first = offset(use);
        for (int entry = 0; entry < layers * rx; entry++) {
            float re = 0;
            float im = 0;
            for (int antenna = 0; antenna < grid.antennas(); antenna++) {
                int at = h.offset + (antenna * rx + entry % rx) * Tiles.STREAM;
                int w = first + 2 * (antenna * grid.layers() + entry / rx);
                re += h.values[at] * precoders[w] - h.values[at + TILE] * precoders[w + 1];
                im += h.values[at] * precoders[w + 1] + h.values[at + TILE] * precoders[w];
            }
            out[to + entry * Tiles.STREAM] = re;
            out[to + entry * Tiles.STREAM + TILE] = im;
        }
    }

    int offset(int use) {
        return grid.offset(firstUse, use);
    }

    boolean isShared(int start, int count) {
        return grid.run(firstUse, start) >= count;
    }

    private void spread(int start, int count) {
        boolean isShared = isShared(start, count);
        if (isShared && filledWith == offset(start)) {
            return;
        }
        filledWith = isShared ? offset(start) : -1;
        for (int lane = 0, run; lane < count; lane += run) {
            run = isShared ? TILE : (int) Math.min(count - lane, grid.run(firstUse, start + lane));
            int from = offset(start + lane);
            for (int antenna = 0; antenna < grid.antennas(); antenna++) {
                for (int layer = 0; layer < grid.layers(); layer++, from += 2) {
                    for (int at = Tiles.stream(layer * grid.antennas() + antenna) + lane, end = at + run;
                            at < end;
                            at++) {
                        tile[at] = precoders[from];
                        tile[at + TILE] = precoders[from + 1];
                    }
                }
            }
        }
    }
}
