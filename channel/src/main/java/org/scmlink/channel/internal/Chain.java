package org.scmlink.channel.internal;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.ListedFading;
import org.scmlink.channel.internal.settings.StageKind;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.channel.internal.stages.AdcStage;
import org.scmlink.channel.internal.stages.AmplifierStage;
import org.scmlink.channel.internal.stages.ImbalanceStage;
import org.scmlink.channel.internal.stages.NoiseStage;
import org.scmlink.channel.internal.stages.OscillatorStage;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Tiles;

/** The radio channel: one ordered chain of stages. A link, a sweep and {@code fade} all pass their samples through it. Not thread-safe. */
public final class Chain {
    /** Every stage is registered here, in the order in which samples meet them. */
    public static final List<StageKind> STAGES = List.of(
            AmplifierStage.KIND, Paths.KIND, OscillatorStage.KIND, NoiseStage.KIND, ImbalanceStage.KIND, AdcStage.KIND);

    private final ChannelSettings channel;
    private final List<Stage> stages = new ArrayList<>();

    /** With those that another has absorbed. */
    private final List<Stage> allStages = new ArrayList<>();

    private final Paths paths;
    private final int pathsAt;
    private final int leadIn;
    private final Signal signal = new Signal();
    private final float[] earlier;
    private float[] copy = {};

    public Chain(ChannelSettings channel, Kernel kernel) {
        this(channel, kernel, Purpose.NOISE);
    }

    /** The same channel with another stream of noise. */
    public Chain(ChannelSettings channel, Kernel kernel, Purpose noise) {
        this.channel = channel;
        for (StageKind.Active active : channel.stages()) {
            Stage stage = active.impairment().open(channel, kernel);
            stage = stage instanceof NoiseStage && noise != Purpose.NOISE
                    ? new NoiseStage(channel, kernel, noise)
                    : stage;
            allStages.add(stage);
            if (stages.isEmpty() || !stages.get(stages.size() - 1).absorb(stage)) {
                stages.add(stage);
            }
        }
        paths = (Paths)
                stages.stream().filter(Paths.class::isInstance).findFirst().orElseThrow();
        pathsAt = stages.indexOf(paths);
        leadIn = Paths.leadIn(channel);
        earlier = Tiles.allocate(channel.txAntennas(), leadIn);
        paths.leadIn(earlier);
    }

    /** The keys of a channel, with those of every stage. */
    public static List<Key> keys() {
        return Stream.concat(ChannelSettings.KEYS.stream(), STAGES.stream().flatMap(stage -> stage.keys().stream()))
                .toList();
    }

    /** Whether a channel returns its input as it is. */
    public static boolean isWire(ChannelSettings channel) {
        return channel.noiseVariance() == 0
                && channel.gains().isUnity()
                && !channel.gains().hasRamp()
                && channel.profile().isFlat()
                && channel.fading().listed().filter(ListedFading::isIdentity).isPresent()
                && channel.stages().stream()
                        .allMatch(stage -> stage.name().equals(Paths.KIND.name())
                                || stage.name().equals(NoiseStage.KIND.name()));
    }

    /** Takes the {@link Paths#leadIn} samples that were sent just before a run that does not follow the last. */
    public void leadIn(long firstUse, float[] samples) {
        System.arraycopy(samples, 0, earlier, 0, earlier.length);
        long first = channel.waveform().samples(firstUse) - leadIn;
        if (leadIn > 0) {
            run(Math.max(0, first), leadIn, earlier, pathsAt);
        }
    }

    /** Passes whole symbols, and fills in the given estimate if there is an array for it. {@code sent} stays as it is. */
    public void apply(long firstUse, int uses, float[] sent, float[] received, float @Nullable [] csi) {
        int count = (int) channel.waveform().samples(uses);
        if (pathsAt > 0) {
            int floats = Tiles.position(channel.txAntennas(), 0, Tiles.count(count) * TILE);
            copy = copy.length < floats ? new float[floats] : copy;
            System.arraycopy(sent, 0, copy, 0, floats);
        }
        paths.aim(firstUse, received, csi);
        run(channel.waveform().samples(firstUse), count, pathsAt > 0 ? copy : sent, stages.size());
    }

    private void run(long first, int count, float[] samples, int endStage) {
        signal.first = first;
        signal.count = count;
        signal.streams = channel.txAntennas();
        signal.samples = samples;
        for (int stage = 0; stage < endStage; stage++) {
            stages.get(stage).apply(signal);
        }
    }

    /** See {@link Stage#expectPower}. */
    public void expectPower(double factor) {
        allStages.forEach(stage -> stage.expectPower(factor));
    }

    public Paths paths() {
        return paths;
    }
}
