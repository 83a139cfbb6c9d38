package org.scmlink.internal.scenario;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.scmlink.InputException;

/** An immutable scenario as typed, with its overrides, not yet checked as a whole. */
public final class Draft {
    /** Values of a grid apply to every point, so each may be idle at some. */
    static final int GRID_LAYER = Integer.MAX_VALUE;

    private final String name;
    private final Map<Key, Entry> entries;
    private final int layer;

    Draft(String name, Map<Key, Entry> entries, int layer) {
        this.name = name;
        this.entries = entries;
        this.layer = layer;
    }

    /** Applies {@code KEY=VALUE} assignments together. An empty value restores the key's default. */
    public Draft set(List<String> assignments) {
        Map<Key, Entry> changes = new EnumMap<>(Key.class);
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 0) {
                throw new InputException("--set " + assignment + ": expected KEY=VALUE, such as channel.snr_db=12");
            }
            Key key = Key.named(assignment.substring(0, equals).strip(), "--set");
            changes.put(key, ScenarioReader.value(key, assignment.substring(equals + 1), "--set"));
        }
        return override(changes, layer + 1);
    }

    /** Applies one point of a grid. */
    public Draft vary(Map<Key, String> point) {
        Map<Key, Entry> changes = new EnumMap<>(Key.class);
        point.forEach((key, text) -> changes.put(key, ScenarioReader.value(key, text, "--vary")));
        return override(changes, GRID_LAYER);
    }

    Draft override(Map<Key, Entry> changes, int newLayer) {
        Map<Key, Entry> merged = new EnumMap<>(Key.class);
        merged.putAll(entries);
        changes.keySet().forEach(key -> key.alternative().ifPresent(merged::remove));
        changes.forEach((key, entry) -> {
            if (entry.value().equals("")) {
                merged.remove(key);
            } else {
                merged.put(key, new Entry(entry.value(), entry.where(), newLayer));
            }
        });
        return new Draft(name, merged, layer + 1);
    }

    public Settings resolve() {
        return Resolver.resolve(new Values(name, entries));
    }
}
