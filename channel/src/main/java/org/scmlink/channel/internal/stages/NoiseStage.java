package org.scmlink.channel.internal.stages;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;

/** Adds white Gaussian noise to each antenna. */
public final class NoiseStage implements Stage {

    private final ChannelKernels kernels;
    private final TileWindow noise;
    private final boolean silent;
    private final float[] tile;
    private final int floats;
    private float scale = 1;

    public NoiseStage(ChannelSettings channel, Kernel kernel, Purpose stream) {
        kernels = ChannelKernels.of(kernel);
        noise = new TileWindow(
                TileSource.gaussian(
                        new Sampler(channel.seed(), stream, kernel), channel.noiseVariance(), channel.rxAntennas()),
                channel.rxAntennas());
        floats = channel.rxAntennas() * Tiles.STREAM;
        silent = channel.noiseVariance() == 0;
        tile = Tiles.allocate(channel.rxAntennas(), TILE);
    }

    @Override
    public void apply(Signal signal) {
        apply(signal, 0, signal.count);
    }

    /** Only to the tiles that start from one index on, and before another. */
    public void apply(Signal signal, int from, int to) {
        for (int start = Tiles.count(from) * TILE; !silent && start < to; start += TILE) {
            write(signal.first + start, Math.min(TILE, signal.count - start), tile, Tiles.row(0));
            kernels.add(tile, Tiles.row(0), signal.samples, signal.position(0, start), signal.streams * Tiles.STREAM);
        }
    }

    /** Writes one tile of the noise alone. */
    public void write(long first, int count, float[] out, int to) {
        noise.read(first, count, out, to);
        if (scale != 1) {
            Tiles.scale(scale, out, to, floats);
        }
    }

    @Override
    public void expectPower(double factor) {
        scale = (float) Math.sqrt(factor);
    }
}
