package org.scmlink.channel.internal;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.paths.InterfererPaths;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Hardware;
import org.scmlink.channel.internal.settings.StageKind;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.channel.internal.stages.AdcStage;
import org.scmlink.channel.internal.stages.AmplifierStage;
import org.scmlink.channel.internal.stages.ImbalanceStage;
import org.scmlink.channel.internal.stages.NoiseStage;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Tiles;

/**
 * The radio channel: the transmitter's stages, the paths, the oscillator, the noise with any interferers, and the receiver's stages, in that order. A
 * link, a sweep and {@code fade} all pass their samples through it. Not thread-safe.
 */
public final class Chain {
    /** Every stage is registered in one of these two lists, at its place. */
    private static final List<StageKind> TRANSMITTER_STAGES = List.of(AmplifierStage.KIND);

    private static final List<StageKind> RECEIVER_STAGES = List.of(ImbalanceStage.KIND, AdcStage.KIND);

    private final Kernel kernel;
    private final Purpose noiseStream;
    private final Paths paths;
    private final InterfererPaths interferers;
    private final List<Stage> before;
    private final Signal signal = new Signal();
    private final int leadIn;
    private final float[] earlier;
    private ChannelSettings channel;
    private NoiseStage noise;
    private List<Stage> after;
    private float[] copy = {};

    public Chain(ChannelSettings channel, Kernel kernel) {
        this(channel, kernel, Purpose.NOISE);
    }

    /** The same channel with another stream of noise. */
    public Chain(ChannelSettings channel, Kernel kernel, Purpose noiseStream) {
        this.channel = channel;
        this.kernel = kernel;
        this.noiseStream = noiseStream;
        before = open(channel.hardware().transmitter());
        paths = Paths.of(channel, kernel);
        interferers = new InterfererPaths(channel, kernel, noiseStream);
        noise = new NoiseStage(channel, kernel, noiseStream);
        after = open(channel.hardware().receiver());
        leadIn = Paths.leadIn(channel);
        earlier = Tiles.allocate(channel.txAntennas(), leadIn);
    }

    private List<Stage> open(List<StageKind.Active> stages) {
        return stages.stream()
                .map(stage -> stage.impairment().open(channel, kernel))
                .toList();
    }

    public static Stream<StageKind> stageKinds() {
        return Stream.concat(TRANSMITTER_STAGES.stream(), RECEIVER_STAGES.stream());
    }

    /** The keys of a channel, with those of every stage. */
    public static List<Key> keys() {
        return Stream.concat(ChannelSettings.KEYS.stream(), stageKinds().flatMap(stage -> stage.keys().stream()))
                .toList();
    }

    public static Hardware hardware(Values values) {
        return Hardware.read(values, TRANSMITTER_STAGES, RECEIVER_STAGES);
    }

    /** Takes the SNR, SIR and gains of a channel that differs in nothing else. The fading and its filters stay. */
    public void follow(ChannelSettings levels) {
        channel = levels;
        paths.setGains(levels.gains());
        interferers.follow(levels);
        noise = new NoiseStage(levels, kernel, noiseStream);
        after = open(levels.hardware().receiver());
    }

    /** Takes the {@link Paths#leadIn} samples that were sent just before a run that does not follow the last. */
    public void leadIn(long firstUse, float[] samples) {
        System.arraycopy(samples, 0, earlier, 0, earlier.length);
        if (leadIn > 0) {
            transmit(Math.max(0, channel.waveform().samples(firstUse) - leadIn), leadIn, earlier);
        }
    }

    /** Passes whole symbols, and fills in the given estimate if there is an array for it. {@code sent} stays as it is. */
    public void apply(long firstUse, int uses, float[] sent, float[] received, float @Nullable [] csi) {
        int count = (int) channel.waveform().samples(uses);
        if (!before.isEmpty()) {
            int floats = Tiles.position(channel.txAntennas(), 0, Tiles.count(count) * TILE);
            copy = copy.length < floats ? new float[floats] : copy;
            System.arraycopy(sent, 0, copy, 0, floats);
        }
        transmit(channel.waveform().samples(firstUse), count, before.isEmpty() ? sent : copy);
        paths.propagate(firstUse, signal, earlier, noise, received, csi);
        interferers.add(firstUse, uses, signal);
        run(after);
    }

    private void transmit(long first, int count, float[] samples) {
        signal.set(first, count, channel.txAntennas(), samples);
        run(before);
    }

    private void run(List<Stage> stages) {
        for (int stage = 0; stage < stages.size(); stage++) {
            stages.get(stage).apply(signal);
        }
    }

    /** See {@link Stage#expectPower}. */
    public void expectPower(double factor) {
        Stream.of(before, List.of(noise), after).flatMap(List::stream).forEach(stage -> stage.expectPower(factor));
        interferers.expectPower(factor);
    }

    public InterfererPaths interferers() {
        return interferers;
    }

    public Paths paths() {
        return paths;
    }
}
