package org.scmlink.internal.key;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.internal.text.Spelling;

/** Some keys and all that depend on them, in the order in which a resolved scenario lists them. */
public final class KeyTree {
    private final Map<String, Key> byPath = new LinkedHashMap<>();
    private final Map<Key, Key> controllers = new HashMap<>();
    private final Map<String, String> misnomers;

    /** {@code misnomers} says, for names that people try, what to write instead. */
    public KeyTree(List<Key> roots, Map<String, String> misnomers) {
        this.misnomers = misnomers;
        roots.forEach(this::add);
    }

    private void add(Key key) {
        Key earlier = byPath.putIfAbsent(key.toString(), key);
        if (earlier != null && earlier != key) {
            throw new IllegalArgumentException("the key " + key + " is declared twice; share one declaration");
        }
        for (Key dependant : key.dependants()) {
            controllers.putIfAbsent(dependant, key);
            add(dependant);
        }
    }

    /** Says that a key has an effect only with some value of a choice that belongs to another part. */
    public KeyTree dependent(Key key, Key choice) {
        controllers.put(key, choice);
        return this;
    }

    public Collection<Key> all() {
        return Collections.unmodifiableCollection(byPath.values());
    }

    public List<String> sections() {
        return all().stream()
                .map(Key::section)
                .filter(section -> !section.isEmpty())
                .distinct()
                .toList();
    }

    /** The choice that decides whether a key has an effect. */
    public Optional<Key> controller(Key key) {
        return Optional.ofNullable(controllers.get(key));
    }

    /** Finds a key by its dotted path; {@code where} starts the error message. */
    public Key named(String path, String where) {
        Key key = byPath.get(path);
        if (key != null) {
            return key;
        }
        String section = path.substring(0, Math.max(0, path.indexOf('.')));
        Stream<String> allowed = sections().contains(section)
                ? all().stream()
                        .filter(known -> known.section().equals(section))
                        .map(Key::leaf)
                : all().stream()
                        .map(known -> known.section().isEmpty() ? known.leaf() : known.section())
                        .distinct();
        String misnomer = misnomers.get(
                path.substring(path.indexOf('.') + 1).toLowerCase(Locale.ROOT).replaceAll("[-_/]", ""));
        String hint = misnomer != null
                ? "; did you mean " + misnomer + "?"
                : Spelling.suggest(
                        path,
                        Stream.concat(byPath.keySet().stream(), sections().stream())
                                .toList());
        throw new InputException(where + ": unknown key " + path + hint + " (allowed here: "
                + allowed.collect(Collectors.joining(", ")) + ")");
    }
}
