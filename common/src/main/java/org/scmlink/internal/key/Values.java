package org.scmlink.internal.key;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.scmlink.InputException;

/** What was typed for a scenario's keys, and what each resolved to. Keys read themselves from it. */
public final class Values {
    private final KeyTree tree;
    private final String name;
    private final Map<Key, Entry> entries;
    private final int resolvedLayers;
    private final Map<Key, Object> resolved = new HashMap<>();
    private final Set<Key> dropped = new HashSet<>();

    /** Entries below the layer {@code resolvedLayers} were or will be checked by another process. */
    public Values(KeyTree tree, String name, Map<Key, Entry> entries, int resolvedLayers) {
        this.tree = tree;
        this.name = name;
        this.entries = new HashMap<>(entries);
        this.resolvedLayers = resolvedLayers;
    }

    /** The same entries with one more, and nothing resolved yet. */
    public Values with(Key key, String text) {
        Values other = new Values(tree, name, entries, resolvedLayers);
        other.entries.put(key, new Entry(text, name, layer(key)));
        return other;
    }

    public boolean has(Key key) {
        return entries.containsKey(key);
    }

    /** Whether a key may name something that only another process has. */
    public boolean wasResolved(Key key) {
        return layer(key) < resolvedLayers;
    }

    /** Whether an override of {@code key} came after {@code other} was set. */
    public boolean overrides(Key key, Key other) {
        return layer(key) > layer(other) || layer(key) == Entry.GRID_LAYER;
    }

    /** Whether a key is unset, or comes from the file while {@code other} overrides that file. */
    public boolean yields(Key key, Key other) {
        return !has(key) || (layer(key) == 0 && layer(other) > 0);
    }

    /** Gives a key the value that another one calls for, unless the user meant the two together. */
    public void imply(Key key, Object value, Key cause) {
        Entry entry = entries.get(cause);
        if (entry != null && yields(key, cause)) {
            entries.put(key, new Entry(value.toString(), entry.where(), entry.layer()));
        }
    }

    /** Gives a key a default that other keys call for. */
    public void assume(Key key, Object value) {
        entries.put(key, new Entry(value.toString(), name, 0));
    }

    private int layer(Key key) {
        Entry entry = entries.get(key);
        return entry == null ? 0 : entry.layer();
    }

    public void require(Key key, Key choice) {
        if (!has(key)) {
            throw error(choice, "is " + resolved.get(choice) + ", which needs " + key);
        }
    }

    /** Whether a key is given in place of its usual form. */
    public boolean hasInstead(Key key) {
        for (Key other : has(key) ? tree.all() : List.<Key>of()) {
            if (other != key && other.usual() == key.usual() && has(other)) {
                throw error(key, "and " + other + " say the same thing; keep one");
            }
        }
        return has(key);
    }

    /** The value as typed, or the default. A key with neither is missing for the choice that reads it. */
    public Object typed(Key key) {
        Entry entry = entries.get(key);
        if (entry == null && key.fallback().isEmpty()) {
            require(key, tree.controller(key).orElseThrow());
        }
        return entry == null ? key.fallback().orElseThrow() : entry.value();
    }

    public String text(Key key) {
        return typed(key).toString();
    }

    /** Notes a value as the resolved scenario will show it. */
    public <T> T keep(Key key, T value) {
        resolved.put(key, value);
        return value;
    }

    /** What some keys have resolved to so far. */
    public Map<Key, Object> resolved(List<Key> keys) {
        Map<Key, Object> found = new LinkedHashMap<>();
        keys.forEach(key -> Optional.ofNullable(resolved.get(key)).ifPresent(value -> found.put(key, value)));
        return found;
    }

    /** Notes that a key was read, and that the resolved scenario shows it in its usual form. */
    public void drop(Key key) {
        dropped.add(key);
    }

    /** Refuses a key that has no effect, unless an override of one of its causes made it so. */
    public void refuseIdle(Key key, String problem, Key... causes) {
        if (has(key) && Arrays.stream(causes).noneMatch(cause -> overrides(cause, key))) {
            throw error(key, problem);
        }
        drop(key);
    }

    public InputException error(Key key, String problem) {
        Entry entry = entries.get(key);
        return new InputException((entry == null ? name : entry.where()) + ": " + key + " " + problem);
    }

    /** The resolved values. A key that nothing read is an error, unless an override made it idle. */
    public Map<Key, Object> finish() {
        Map<Key, Object> ordered = new LinkedHashMap<>();
        for (Key key : tree.all()) {
            Object value = resolved.get(key);
            if (value != null) {
                ordered.put(key, value);
            } else if (has(key) && !dropped.contains(key)) {
                requireOverridden(key);
            }
        }
        return Collections.unmodifiableMap(ordered);
    }

    private void requireOverridden(Key idle) {
        List<Key> choices = Stream.iterate(
                        tree.controller(idle), Optional::isPresent, key -> key.flatMap(tree::controller))
                .map(Optional::orElseThrow)
                .toList();
        if (choices.stream().noneMatch(choice -> overrides(choice, idle))) {
            choices.stream().filter(resolved::containsKey).findFirst().ifPresent(choice -> {
                throw error(idle, "has no effect when " + choice + " is " + resolved.get(choice) + "; remove it");
            });
        }
    }
}
