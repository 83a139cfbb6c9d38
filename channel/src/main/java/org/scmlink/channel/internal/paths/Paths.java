package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Gains;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.stages.NoiseStage;
import org.scmlink.channel.internal.stages.OscillatorStage;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.ActiveUses;

/** Takes the transmit antennas' samples over the air: through the model's taps, the oscillator and the noise. It alone knows H. */
public abstract class Paths {

    private static final int TILES_A_MEASURED_ONE = 16;

    final ChannelSettings channel;
    final ChannelKernels kernels;
    final FadingClock clock;

    final ChannelModel model;
    final @Nullable OscillatorStage oscillator;

    /** The gain on each entry of H; empty if all are 1. */
    float[] gains;

    /** A use of the next run near which the signal's power is to be measured, or -1. */
    int measuredUse = -1;

    float power;

    /** What the receiver will look at in the next run. */
    ActiveUses active = ActiveUses.ALL;

    /** For each entry of H, the linear gain of the stages before it; empty without such stages. */
    float[] entryGains = {};

    Paths(ChannelSettings channel, Kernel kernel) {
        this.channel = channel;
        kernels = ChannelKernels.of(kernel);
        clock = new FadingClock(channel);
        model = ChannelModel.of(channel, clock, kernel);
        oscillator = channel.oscillator().isPresent() ? new OscillatorStage(channel, kernel) : null;
        gains = channel.gains().factors();
    }

    public static Paths of(ChannelSettings channel, Kernel kernel) {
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

    /** The samples from before a frame that its delayed taps need. */
    public static int leadIn(ChannelSettings channel) {
        return channel.waveform().match(() -> FilteredPaths.memory(channel), ofdm -> OfdmPaths.leadIn(channel, ofdm));
    }

    /** Puts a gain of each transmit antenna into the given estimate and the true H, as any estimate would hold it. */
    public final void includeGains(float[] gains) {
        int rx = channel.rxAntennas();
        entryGains = entryGains.length == gains.length * rx ? entryGains : new float[gains.length * rx];
        for (int entry = 0; entry < entryGains.length; entry++) {
            entryGains[entry] = gains[entry / rx];
        }
    }

    public final void setGains(Gains changed) {
        gains = changed.factors();
    }

    /**
     * Turns a run of sent samples into the received ones.
     *
     * @param earlier the {@link #leadIn} samples before the run
     * @param csi takes the given estimate, if one is wanted
     */
    public void propagate(
            long firstUse, Signal signal, float[] earlier, NoiseStage noise, float[] received, float @Nullable [] csi) {
        clock.enter(firstUse);
        fade(signal, earlier, received, csi);
        measure(received, (int) Math.min(signal.count, channel.waveform().samples(active.end())));
        signal.set(signal.first, signal.count, channel.rxAntennas(), received);
        if (oscillator != null) {
            oscillator.apply(signal);
        }
        addNoise(signal, noise);
    }

    /** Padding that no one looks at gets none. */
    private void addNoise(Signal signal, NoiseStage noise) {
        if (active.equals(ActiveUses.ALL)) {
            noise.apply(signal);
            return;
        }
        int symbol = channel.waveform().samplesPerSymbol();
        for (int start = 0, use = 0, done = 0;
                start < signal.count;
                start += symbol, use += channel.waveform().usesPerSymbol()) {
            if (active.has(use)) {
                noise.apply(signal, Math.max(done, start - start % TILE), start + symbol);
                done = start + symbol;
            }
        }
    }

    /** Writes what the taps alone make of a run. */
    abstract void fade(Signal signal, float[] earlier, float[] received, float @Nullable [] csi);

    /**
     * Writes the true H of a use, before or after it is sent, as the real and imaginary part of each entry.
     *
     * @param firstUse that of the use's frame
     * @param offsetRemoved whether the receiver takes the carrier offset out of each symbol
     */
    public void trueMatrix(long firstUse, int use, boolean offsetRemoved, float[] out, int offset) {
        throw new UnsupportedOperationException("someone else's samples have no uses");
    }

    /** Writes the given estimate of some uses, with nothing sent. */
    public void foresee(long firstUse, int uses, float[] csi) {
        throw new UnsupportedOperationException("someone else's samples have no uses");
    }

    /** Lets the paths leave the padding of the next runs silent. */
    public final void fadeOnly(ActiveUses uses) {
        active = uses;
    }

    public final void measureAround(int use) {
        measuredUse = use;
    }

    /** The mean power of a use at one receive antenna, in the last run that was measured. */
    public final float signalPower() {
        return power;
    }

    private void measure(float[] received, int samples) {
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
