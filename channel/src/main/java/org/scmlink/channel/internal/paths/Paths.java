package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.StageKind;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;

/** The stage that takes the transmit antennas' samples to the receive antennas. It alone knows H. */
public abstract class Paths implements Stage {
    public static final StageKind KIND = StageKind.always("paths", Paths::of);

    private static final int TILES_A_MEASURED_ONE = 16;

    final ChannelSettings channel;
    final ChannelKernels kernels;
    final FadingClock clock;

    /** Where the next run goes, and its given estimate if one is wanted. */
    float[] received = {};

    float @Nullable [] csi;

    /** A use of the next run near which the signal's power is to be measured, or -1. */
    int measuredUse = -1;

    float power;

    /** For each entry of H, the linear gain of the stages before it; empty without such stages. */
    float[] entryGains = {};

    Paths(ChannelSettings channel, Kernel kernel) {
        this.channel = channel;
        kernels = ChannelKernels.of(kernel);
        clock = new FadingClock(channel);
    }

    static Paths of(ChannelSettings channel, Kernel kernel) {
        if (channel.gains().hasRamp()) {
            return new RampedPaths(channel, kernel);
        }
        // A delay line moves its paths on a coarse grid, which is much faster than a new matrix for each sample.
        boolean delayLine = channel.input().isForeign()
                && (!channel.profile().isFlat()
                        || channel.isFixed()
                        || channel.motion().moves());
        return channel.waveform()
                .match(
                        () -> delayLine ? new FilteredPaths(channel, kernel) : new FlatPaths(channel, kernel),
                        ofdm -> new OfdmPaths(channel, ofdm, kernel));
    }

    /** The samples from before a frame that its echoes need. */
    public static int leadIn(ChannelSettings channel) {
        return channel.waveform().match(() -> FilteredPaths.memory(channel), ofdm -> OfdmPaths.leadIn(channel, ofdm));
    }

    /** Says where the next run goes. */
    public final void aim(long firstUse, float[] out, float @Nullable [] estimate) {
        received = out;
        csi = estimate;
        clock.enter(firstUse);
    }

    /** Puts a gain of each transmit antenna into the given estimate and the true H, as any estimate would hold it. */
    public final void includeGains(float[] gains) {
        int rx = channel.rxAntennas();
        entryGains = entryGains.length == gains.length * rx ? entryGains : new float[gains.length * rx];
        for (int entry = 0; entry < entryGains.length; entry++) {
            entryGains[entry] = gains[entry / rx];
        }
    }

    /** Takes the samples that were sent just before the next run. */
    public void leadIn(float[] leadIn) {}

    /**
     * Writes the true H of one use of the last run, as the real and imaginary part of each entry.
     *
     * @param offsetRemoved whether the receiver takes the carrier offset out of each symbol
     */
    public abstract void trueMatrix(long use, boolean offsetRemoved, float[] out, int offset);

    public final void measureAround(int use) {
        measuredUse = use;
    }

    /** The mean power of a use at one receive antenna, in the last run that was measured. */
    public final float signalPower() {
        return power;
    }

    /** Hands the received samples on to the next stage. */
    final void arrive(Signal signal) {
        signal.samples = received;
        signal.streams = channel.rxAntennas();
    }

    final void measure(int samples) {
        double energy = 0;
        int measured = 0;
        for (int start = 0; measuredUse >= 0 && start < samples; start += TILES_A_MEASURED_ONE * TILE) {
            energy += energy(received, Tiles.position(channel.rxAntennas(), 0, start), Math.min(TILE, samples - start));
            measured += Math.min(TILE, samples - start);
        }
        power = (float) (energy / measured / channel.waveform().occupancy());
    }

    /** For one antenna, in the first lanes of a tile. */
    final float energy(float[] tiles, int offset, int count) {
        float sum = 0;
        for (int row = offset; row < offset + channel.rxAntennas() * Tiles.STREAM; row += TILE) {
            for (int at = row; at < row + count; at++) {
                sum += tiles[at] * tiles[at];
            }
        }
        return sum / channel.rxAntennas();
    }

    /** The errors of the given estimate, for a channel that has any. */
    static @Nullable TileWindow estimateErrors(ChannelSettings channel, Kernel kernel) {
        return channel.csiErrorVariance() == 0
                ? null
                : new TileWindow(
                        TileSource.gaussian(
                                new Sampler(channel.seed(), Purpose.CSI_ERROR, kernel),
                                channel.csiErrorVariance(),
                                channel.entries()),
                        channel.entries());
    }
}
