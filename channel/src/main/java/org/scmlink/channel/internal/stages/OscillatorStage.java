package org.scmlink.channel.internal.stages;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;

/** Rotates the samples of all antennas by the carrier offset and the phase noise. */
public final class OscillatorStage implements Stage {

    private final ChannelKernels kernels;
    private final TileWindow phasors;
    private final float[] phasor = new float[Tiles.STREAM];

    public OscillatorStage(ChannelSettings channel, Kernel kernel) {
        kernels = ChannelKernels.of(kernel);
        phasors = new TileWindow(new Phasors(channel, kernel), 1);
    }

    @Override
    public void apply(Signal signal) {
        for (int start = 0; start < signal.count; start += TILE) {
            int at = signal.position(0, start);
            rotate(
                    signal.first + start,
                    Math.min(TILE, signal.count - start),
                    signal.samples,
                    at,
                    signal.samples,
                    at,
                    signal.streams);
        }
    }

    /** Rotates the streams of one tile, whose lanes are the samples from {@code first} on. */
    public void rotate(long first, int count, float[] in, int from, float[] out, int to, int streams) {
        kernels.rotate(in, from, phasors(first, count), out, to, streams);
    }

    /** One stream of {@code exp(jφ)}, which is valid until the next call. */
    public float[] phasors(long first, int count) {
        phasors.read(first, count, phasor, 0);
        return phasor;
    }
}
