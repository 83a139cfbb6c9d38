package org.scmlink.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.code.Uncoded;
import org.scmlink.internal.fading.Anchor;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.Fadings;
import org.scmlink.internal.fading.FileFading;
import org.scmlink.internal.fading.Motion;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.receiving.ReceiverSettings;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Direct;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;

/** Checks a scenario as a whole and fills in the defaults. */
final class Resolver {
    private static final int FORMAT_VERSION = 1;
    private static final int MAX_STEPS = 1000;

    private Resolver() {}

    /** A scenario for someone else's samples. The {@code shell} gives the antennas, and stands in for the link that is not there. */
    static Settings resolveChannel(Values values, Settings shell) {
        long seed = begin(values);
        ChannelSettings channel =
                ChannelSettings.read(values, Direct.FOREIGN, shell.alphabet().covariance());
        if (values.has(ChannelSettings.EBN0_DB)) {
            throw values.error(
                    ChannelSettings.EBN0_DB,
                    "needs bits, and scmlink fade sees only samples; give " + ChannelSettings.SNR_DB);
        }
        if (!Numbers.count(values.text(ChannelSettings.CSI_ERROR_VARIANCE)).equals(Optional.of(0L))) {
            throw values.error(
                    ChannelSettings.CSI_ERROR_VARIANCE,
                    "has no effect on scmlink fade, which gives no channel estimate; remove it");
        }
        if (!channel.isFixed() && !channel.motion().moves() && !values.has(Motion.COHERENCE_USES)) {
            throw values.error(
                    Fadings.FADING,
                    "must say how it moves: give %s, %s or %s (inf holds one draw)"
                            .formatted(Motion.DOPPLER_HZ, Motion.SPEED, Motion.COHERENCE_USES));
        }
        return scheduled(
                values,
                new Settings(
                        seed,
                        shell.alphabet(),
                        channel.withNoise(ChannelSettings.SNR_DB.read(values), 0),
                        shell.receiver(),
                        new FrameLayout(1, 0, 1, shell.bitsPerUse(), new Uncoded(), Direct.FOREIGN, 0),
                        values.finish(),
                        List.of(),
                        Anchor.START));
    }

    private static long begin(Values values) {
        long version = ScenarioKeys.FORMAT_VERSION.read(values);
        if (version > FORMAT_VERSION) {
            throw values.error(ScenarioKeys.FORMAT_VERSION, "is " + version + ", which needs a newer scmlink");
        }
        if (values.has(Waveforms.SAMPLE_RATE)) {
            Waveforms.SAMPLE_RATE.read(values);
        }
        return ScenarioKeys.SEED.read(values);
    }

    static Settings resolve(Values values) {
        long seed = begin(values);
        Alphabet alphabet = Schemes.read(values);
        Waveform waveform = Waveforms.WAVEFORM.read(values).read(values);
        // Only a file's gain needs the covariance, which is slow for a large alphabet.
        ChannelSettings channel = ChannelSettings.read(
                values,
                waveform,
                values.has(FileFading.FILE) ? alphabet.covariance() : new double[alphabet.antennas()][0]);
        ReceiverSettings receiver = ReceiverSettings.read(values, alphabet, channel.rxAntennas());
        FrameLayout layout = new LayoutResolver(values, alphabet, channel, waveform, receiver.isCsiGiven()).layout();
        channel = channel.withNoise(
                ChannelSettings.readSnrDb(values, layout.informationBitsPerUse()), csiErrorVariance(values, receiver));
        PilotRules.check(values, layout, channel, receiver);
        return scheduled(
                values,
                new Settings(seed, alphabet, channel, receiver, layout, values.finish(), List.of(), Anchor.START));
    }

    private static Settings scheduled(Values values, Settings settings) {
        return values.has(ScenarioKeys.SCHEDULE) ? settings.withSchedule(schedule(values, settings)) : settings;
    }

    private static double csiErrorVariance(Values values, ReceiverSettings receiver) {
        NumberKey key = ChannelSettings.CSI_ERROR_VARIANCE;
        // A zero means no error, so it may stay when the receiver estimates the channel itself.
        return receiver.isCsiGiven() || Numbers.count(values.text(key)).equals(Optional.of(0L)) ? key.read(values) : 0;
    }

    /** Whether an override of the scenario took away the effect of a key that a step sets. */
    private static boolean isMadeIdle(Key key, Change.Step step, Settings before, Values values) {
        return key.isLive()
                && ScenarioKeys.TREE
                        .controller(key)
                        .filter(choice -> values.overrides(choice, ScenarioKeys.SCHEDULE)
                                && !step.changes().containsKey(choice))
                        .isPresent()
                && before.values().keySet().stream().noneMatch(other -> other.usual() == key.usual());
    }

    private static List<Change> schedule(Values values, Settings start) {
        if (!(values.typed(ScenarioKeys.SCHEDULE) instanceof List<?> steps)) {
            throw values.error(ScenarioKeys.SCHEDULE, "must be a list in square brackets");
        }
        if (steps.size() > MAX_STEPS) {
            throw values.error(ScenarioKeys.SCHEDULE, "may have at most " + MAX_STEPS + " steps");
        }
        List<Change> changes = new ArrayList<>();
        Change last = new Change(-1, Map.of(), start);
        for (Object item : steps) {
            Change.Step step = (Change.Step) item;
            long earliest = last.atUse() + 1;
            long atUse = Numbers.count(step.atUse())
                    .filter(use -> use >= earliest)
                    .orElseThrow(() -> new InputException(step.where() + ": at_use must be a whole number, at least "
                            + earliest + " as steps go in rising order, not " + step.atUse()));
            Settings before = last.settings();
            Map<Key, Entry> set = new LinkedHashMap<>(step.changes());
            boolean dropped = set.keySet().removeIf(key -> isMadeIdle(key, step, before, values));
            if (!dropped || !set.isEmpty()) {
                long frame = start.layout().frameUses();
                last = Change.of(
                        atUse,
                        Math.min(Motion.FOREVER, atUse) + Math.floorMod(-atUse, frame),
                        before,
                        set,
                        step.where());
                changes.add(last);
            }
        }
        return List.copyOf(changes);
    }
}
