package org.scmlink.link.internal.scenario;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.FileFading;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveforms;

/** A valid scenario with every value resolved: that of a link, or that of a channel alone. */
public sealed interface Setup permits Settings, FadeSettings {
    ChannelSettings channel();

    /** Each key that has an effect, as the resolved scenario shows it; the schedule stands apart. */
    Map<Key, Object> values();

    Schedule schedule();

    /** Empty for a channel alone. */
    Optional<Settings> link();

    /** Changes of settings come into effect at multiples of this. */
    int frameUses();

    Setup with(ChannelSettings channel, Schedule schedule);

    /** The same without its schedule, and with other values of {@link Change#LEVELS}, which need no resolving. */
    Setup withLevels(ChannelSettings channel, Map<Key, Object> values);

    /** Resolves another scenario of this kind, such as this one with a change. */
    Setup resolve(Draft draft);

    default Draft toDraft() {
        return toDraft("the scenario");
    }

    default Draft toDraft(String where) {
        Map<Key, Entry> entries = new HashMap<>();
        values().forEach((key, value) -> entries.put(key, ScenarioReader.resolved(value, where)));
        if (!schedule().isEmpty()) {
            entries.put(ScenarioKeys.SCHEDULE, new Entry(schedule().typed(where), where, 0));
        }
        return new Draft(where, entries).asResolved();
    }

    /** The scenario at its start, and after each step of its schedule. */
    default Stream<Setup> stretches() {
        return Stream.concat(Stream.of(this), schedule().stretches());
    }

    /** What would give some keys, in any of their forms, the values that they have here. */
    default Map<Key, Entry> entriesFor(Collection<Key> keys) {
        Map<Key, Entry> entries = new HashMap<>();
        Map<Key, Entry> own = toDraft().entries();
        for (Key key : ScenarioKeys.TREE.all()) {
            if (keys.stream().anyMatch(asked -> asked.usual() == key.usual())) {
                entries.put(key, own.getOrDefault(key, new Entry("", "the scenario", 0)));
            }
        }
        return entries;
    }

    /** The keys on which two scenarios disagree. */
    default Stream<Key> differingKeys(Setup other) {
        return ScenarioKeys.TREE.all().stream()
                .filter(key -> key == ScenarioKeys.SCHEDULE
                        ? !steps().equals(other.steps())
                        : !FileFading.isIncidental(key) && !listed(key).equals(other.listed(key)));
    }

    /** A key that a resolved scenario leaves out counts as unset. */
    private Optional<Object> listed(Key key) {
        return Optional.ofNullable(values().get(key)).filter(value -> !key.isLeftOutAt(value));
    }

    /** A disagreement in words, with both values. */
    default String difference(Key key, String here, Setup other, String there) {
        String mine = shown(key);
        String theirs = other.shown(key);
        return mine.length() + theirs.length() > 200
                ? key + " differs"
                : key + " is " + mine + " " + here + " but " + theirs + " " + there;
    }

    default List<String> differences(String here, Setup other, String there) {
        return differingKeys(other)
                .map(key -> difference(key, here, other, there))
                .toList();
    }

    /** A key's value as a user would type it. */
    default String shown(Key key) {
        Object value = key == ScenarioKeys.SCHEDULE ? Json.write(steps()) : values().getOrDefault(key, "unset");
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    /** The resolved scenario in its sections, as JSON and YAML show it. */
    @JsonValue
    default Map<String, Object> document() {
        Map<String, Object> top = new LinkedHashMap<>();
        Map<String, Map<String, Object>> sections = new LinkedHashMap<>();
        values().forEach((key, value) -> {
            if (!key.isLeftOutAt(value)) {
                (key.section().isEmpty() ? top : sections.computeIfAbsent(key.section(), name -> new LinkedHashMap<>()))
                        .put(key.leaf(), value);
            }
        });
        top.putAll(sections);
        if (!schedule().isEmpty()) {
            top.put(ScenarioKeys.SCHEDULE.toString(), steps());
        }
        return top;
    }

    default String toJson() {
        return Json.write(this);
    }

    /** Like {@link #toJson}, but the same wherever a file of channels lies. */
    default String identity() {
        if (!values().containsKey(FileFading.FILE)) {
            // Stored sweeps are found by a hash of this text, in which exponents have no plus sign.
            return toJson().replace("E+", "E");
        }
        ObjectNode tree = Json.tree(this);
        tree.withObjectProperty(FileFading.FILE.section()).remove(FileFading.FILE.leaf());
        return tree.toString();
    }

    private Object steps() {
        return schedule().document();
    }

    /** In hertz; NaN if the scenario gives none. */
    default double sampleRate() {
        return values().get(Waveforms.SAMPLE_RATE) instanceof Double rate ? rate : Double.NaN;
    }
}
