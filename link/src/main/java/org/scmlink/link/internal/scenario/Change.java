package org.scmlink.link.internal.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Gains;
import org.scmlink.channel.internal.settings.Interferers;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.receiver.internal.detector.Detectors;

/**
 * A change of settings in mid-stream.
 *
 * @param set the keys that change, each with its resolved value or, if it was unset, with none
 * @param setup all settings after the change
 * @param isOfLevels whether it sets only {@link #LEVELS}, and needed no resolving
 */
public record Change(long atUse, Map<Key, Optional<Object>> set, Setup setup, boolean isOfLevels) {
    /** The keys on which no other value of a scenario depends. A drive log changes them all the time. */
    public static final Set<Key> LEVELS = Set.of(ChannelSettings.SNR_DB, Interferers.SIR_DB, Gains.GAIN, Timing.DELAY);

    static final String AT_USE = "at_use";
    static final String AT_SECONDS = "at_s";

    /** A change as results and schedules list it. */
    public record Listed(long atUse, Map<String, @Nullable Object> set) {}

    /** A step of a schedule, before it is checked. */
    record Step(String time, boolean isInSeconds, Map<Key, Entry> changes, String where) {}

    public Listed listed() {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        set.forEach((key, value) -> values.put(key.toString(), value.orElse(null)));
        return new Listed(atUse, values);
    }

    Map<Key, Entry> entries(String where) {
        Map<Key, Entry> changes = new LinkedHashMap<>();
        set.forEach((key, value) -> changes.put(key, ScenarioReader.resolved(value.orElse(""), where)));
        return changes;
    }

    /** Makes a change that another node has listed. */
    public static Change repeat(Listed listed, Setup before) {
        Map<Key, Entry> changes = new LinkedHashMap<>();
        listed.set.forEach((path, value) -> changes.put(
                ScenarioKeys.TREE.named(path, "the change"),
                ScenarioReader.resolved(Objects.requireNonNullElse(value, ""), "the change")));
        return of(listed.atUse, listed.atUse, before, changes, "the change");
    }

    /** The first multiple of a frame's uses that is not before a use. */
    static long frameAt(long use, int frameUses) {
        return Math.min(Motion.FOREVER, use) + Math.floorMod(-use, frameUses);
    }

    /** Applies a YAML or JSON fragment to a running link, or refuses it whole. */
    public static Change parse(long atUse, Setup before, String fragment) {
        return of(atUse, atUse, before, ScenarioReader.liveEntries(fragment, "the change"), "the change");
    }

    /** {@code firstUse} starts the first frame that the change reaches. */
    static Change of(long atUse, long firstUse, Setup before, Map<Key, Entry> changes, String where) {
        if (changes.isEmpty()) {
            throw new InputException(where + ": no key is set");
        }
        changes.forEach((key, entry) -> requireLive(key, entry.where()));
        boolean isOfLevels =
                changes.entrySet().stream().allMatch(change -> isLevel(change.getKey(), change.getValue(), before));
        Setup after = isOfLevels ? withLevels(before, changes, where) : resolve(before, changes, where);
        Map<Key, Optional<Object>> set = new LinkedHashMap<>();
        ScenarioKeys.TREE.all().stream()
                .filter(changes::containsKey)
                .forEach(key -> set.put(key, Optional.ofNullable(after.values().get(key))));
        ChannelSettings earlier = before.channel();
        PhaseOrigin origin = earlier.origin().handOver(earlier.waveform().samples(firstUse), earlier, after.channel());
        ChannelSettings next = after.channel().placed(origin, earlier.drops());
        // A link changes between two frames, where nothing can click.
        return new Change(
                atUse,
                set,
                after.with(
                        earlier.input().isForeign()
                                ? next.withGains(earlier.gains().handOver(firstUse, next.gains()))
                                : next,
                        Schedule.none()),
                isOfLevels);
    }

    private static boolean isLevel(Key key, Entry entry, Setup before) {
        return LEVELS.contains(key)
                && before.values().get(key) instanceof Double
                && entry.value() instanceof String text
                && !entry.unsets()
                && !text.startsWith("[");
    }

    private static Setup withLevels(Setup before, Map<Key, Entry> changes, String where) {
        Values typed = new Values(ScenarioKeys.TREE, where, changes, 0);
        ChannelSettings channel = before.channel();
        double snrDb = typed.has(ChannelSettings.SNR_DB) ? ChannelSettings.SNR_DB.read(typed) : channel.snrDb();
        Gains gains = typed.has(Gains.GAIN)
                ? Gains.read(typed, channel.rxAntennas(), channel.txAntennas())
                : channel.gains().held(false);
        if (typed.has(Interferers.SIR_DB)) {
            channel = channel.withSir(Interferers.SIR_DB.read(typed));
        }
        if (typed.has(Timing.DELAY)) {
            Timing.DELAY.read(typed);
        }
        Map<Key, Object> values = new LinkedHashMap<>(before.values());
        values.putAll(typed.resolved(List.copyOf(changes.keySet())));
        return before.withLevels(
                channel.withLevels(snrDb, channel.csiErrorVariance(), gains), Collections.unmodifiableMap(values));
    }

    private static Setup resolve(Setup before, Map<Key, Entry> changes, String where) {
        Entry detector = changes.get(Detectors.DETECTOR);
        Setup after = before.resolve(
                before.with(before.channel(), Schedule.none()).toDraft(where).override(changes, 1));
        if (detector != null
                && Stream.of(before, after)
                        .flatMap(side -> side.link().stream())
                        .anyMatch(link -> link.receiver().isPlugin())) {
            throw new InputException(detector.where() + ": " + Detectors.DETECTOR
                    + " cannot change to or from a plug-in on a running link");
        }
        if (!before.link().map(Change::modes).equals(after.link().map(Change::modes))) {
            throw new InputException(where
                    + ": this detector has other modulations to adapt among, so it cannot take over a running link");
        }
        before.differingKeys(after).filter(key -> key != ScenarioKeys.SCHEDULE).forEach(key -> requireLive(key, where));
        if (before.channel().motion().moves() != after.channel().motion().moves()
                || (before.link().isPresent()
                        && before.channel().csiUses() != after.channel().csiUses())) {
            throw new InputException(
                    where
                            + ": a Doppler key or a carrier offset cannot be added or removed here while the link runs; start with it at 0");
        }
        return after;
    }

    private static int modes(Settings link) {
        return link.layouts().size();
    }

    static void requireLive(Key key, String where) {
        if (!key.isLive()) {
            throw new InputException(where + ": " + key + " cannot change on a running link; these can: "
                    + ScenarioKeys.TREE.all().stream()
                            .filter(Key::isLive)
                            .map(Key::toString)
                            .collect(Collectors.joining(", ")));
        }
    }
}
