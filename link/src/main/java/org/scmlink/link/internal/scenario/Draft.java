package org.scmlink.link.internal.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.receiver.internal.detector.Detectors;

/** An immutable scenario as typed, with its overrides, not yet checked as a whole. */
public final class Draft {
    private final String name;
    private final Map<Key, Entry> entries;
    private final int layer;
    private final int resolvedLayers;

    Draft(String name, Map<Key, Entry> entries) {
        this(name, entries, 0, 0);
    }

    private Draft(String name, Map<Key, Entry> entries, int layer, int resolvedLayers) {
        this.name = name;
        this.entries = entries;
        this.layer = layer;
        this.resolvedLayers = resolvedLayers;
    }

    /** Accepts any plug-in that is named so far, as the process that runs the detector checks it. */
    public Draft asResolved() {
        return new Draft(name, entries, layer, layer + 1);
    }

    /** The same, only if the scenario names a detector that could be one. */
    public Draft trustingPlugins() {
        return Plugins.mayBeElsewhere(toValues().text(Detectors.DETECTOR)) ? asResolved() : this;
    }

    /** Keeps only some keys. */
    public Draft only(Predicate<Key> wanted) {
        Map<Key, Entry> kept = new HashMap<>(entries);
        kept.keySet().removeIf(wanted.negate());
        return new Draft(name, kept, layer, resolvedLayers);
    }

    /** Gives a key a value that no one typed, unless it has one in any of its forms. */
    public Draft withDefault(Key key, Object value) {
        Map<Key, Entry> filled = new HashMap<>(entries);
        if (entries.keySet().stream().noneMatch(other -> other.usual() == key.usual())) {
            filled.put(key, new Entry(value.toString(), name, 0));
        }
        return new Draft(name, filled, layer, resolvedLayers);
    }

    public boolean has(Key key) {
        return entries.containsKey(key);
    }

    /** Applies {@code KEY=VALUE} assignments together. An empty value restores the key's default. */
    public Draft set(List<String> assignments) {
        Map<Key, Entry> changes = new LinkedHashMap<>();
        for (String assignment : assignments) {
            Key key = ScenarioKeys.assigned(assignment, "--set");
            changes.put(key, ScenarioReader.value(key, assignment.substring(assignment.indexOf('=') + 1), "--set"));
        }
        return override(changes, layer + 1);
    }

    /** Applies one point of a grid. */
    public Draft vary(Map<Key, Entry> point) {
        return override(point, Entry.GRID_LAYER);
    }

    Draft override(Map<Key, Entry> changes, int newLayer) {
        Map<Key, Entry> merged = new HashMap<>(entries);
        changes.keySet().forEach(key -> merged.keySet().removeIf(other -> other.usual() == key.usual()));
        Entry schedule = changes.get(ScenarioKeys.SCHEDULE);
        if (schedule != null && !(schedule.value() instanceof Path)) {
            merged.remove(ScenarioKeys.SCHEDULE_COLUMNS);
        }
        changes.forEach((key, entry) -> {
            if (!entry.unsets()) {
                merged.put(key, new Entry(entry.value(), entry.where(), newLayer));
            }
        });
        return new Draft(name, merged, layer + 1, resolvedLayers);
    }

    /** Whether {@code --set} gave a key its value. */
    public boolean isSetByOption(Key key) {
        Entry entry = entries().get(key);
        return entry != null && entry.where().equals("--set");
    }

    Map<Key, Entry> entries() {
        return entries;
    }

    Values toValues() {
        return new Values(ScenarioKeys.TREE, name, entries, resolvedLayers);
    }

    public Settings resolve() {
        return Resolver.resolve(toValues());
    }
}
