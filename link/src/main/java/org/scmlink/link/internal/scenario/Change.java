package org.scmlink.link.internal.scenario;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.receiver.internal.detector.Detectors;

/**
 * A change of settings in mid-stream.
 *
 * @param set the keys that change, each with its resolved value or, if it was unset, with none
 * @param setup all settings after the change
 */
public record Change(long atUse, Map<Key, Optional<Object>> set, Setup setup) {
    static final Comparator<Change> BY_USE = Comparator.comparingLong(Change::atUse);

    /** A change as results and schedules list it. */
    public record Listed(long atUse, Map<String, @Nullable Object> set) {}

    /** A step of a schedule, before it is checked. */
    record Step(String atUse, Map<Key, Entry> changes, String where) {}

    public Listed listed() {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        set.forEach((key, value) -> values.put(key.toString(), value.orElse(null)));
        return new Listed(atUse, values);
    }

    Step toStep(String where) {
        Map<Key, Entry> changes = new LinkedHashMap<>();
        set.forEach((key, value) -> changes.put(key, ScenarioReader.resolved(value.orElse(""), where)));
        return new Step(Long.toString(atUse), changes, where);
    }

    /** The same change, made to other settings at another use. */
    public Change repeat(long use, Setup before) {
        return of(use, use, before, toStep("the change").changes(), "the change");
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
        Entry detector = changes.get(Detectors.DETECTOR);
        Setup after = before.resolve(
                before.with(before.channel(), List.of()).toDraft(where).override(changes, 1));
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
        Map<Key, Optional<Object>> set = new LinkedHashMap<>();
        ScenarioKeys.TREE.all().stream()
                .filter(changes::containsKey)
                .forEach(key -> set.put(key, Optional.ofNullable(after.values().get(key))));
        ChannelSettings earlier = before.channel();
        PhaseOrigin origin = earlier.origin().handOver(earlier.waveform().samples(firstUse), earlier, after.channel());
        ChannelSettings next = after.channel().placed(origin, null);
        // A link changes between two frames, where nothing can click.
        return new Change(
                atUse,
                set,
                after.with(
                        earlier.input().isForeign()
                                ? next.withGains(earlier.gains().handOver(firstUse, next.gains()))
                                : next,
                        List.of()));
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
