package org.scmlink.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.Fading;
import org.scmlink.internal.fading.Fadings;
import org.scmlink.internal.fading.Kronecker;
import org.scmlink.internal.fading.Motion;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.receiving.ReceiverSettings;
import org.scmlink.internal.text.Numbers;

/** Checks a scenario as a whole and fills in the defaults. */
final class Resolver {
    private static final int FORMAT_VERSION = 1;
    private static final int MAX_STEPS = 1000;

    private Resolver() {}

    static Settings resolve(Values values) {
        long version = ScenarioKeys.FORMAT_VERSION.read(values);
        if (version > FORMAT_VERSION) {
            throw values.error(ScenarioKeys.FORMAT_VERSION, "is " + version + ", which needs a newer scmlink");
        }
        long seed = ScenarioKeys.SEED.read(values);
        Alphabet alphabet = Schemes.read(values);
        int rxAntennas = ChannelSettings.RX_ANTENNAS.readInt(values);
        ReceiverSettings receiver = ReceiverSettings.read(values, alphabet, rxAntennas);
        Fading fading = Fadings.FADING.read(values).read(values);
        Motion motion = Motion.read(values, fading);
        LayoutResolver layouts =
                new LayoutResolver(values, alphabet, rxAntennas, motion.coherenceUses(), receiver.isCsiGiven());
        FrameLayout layout = layouts.layout();
        ChannelSettings channel = new ChannelSettings(
                rxAntennas,
                fading,
                Kronecker.read(values),
                motion,
                ChannelSettings.readSnrDb(values, layout.informationBitsPerUse()),
                csiErrorVariance(values, receiver));
        layouts.checkPilots(layout, channel);
        Settings settings = new Settings(seed, alphabet, channel, receiver, layout, values.finish(), List.of());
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
                last = Change.of(atUse, before, set, step.where());
                changes.add(last);
            }
        }
        return List.copyOf(changes);
    }
}
