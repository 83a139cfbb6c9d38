package org.scmlink.internal.key;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.internal.text.Spelling;

/** A key that names one of several kinds. Its list of them is where a new kind is registered. */
public final class ChoiceKey<K extends Kind> extends Key {
    private static final Pattern SEPARATORS = Pattern.compile("[-_ ]");
    private static final Pattern SIZE_LAST = Pattern.compile("^(qam|psk)(\\d+)$");

    private final List<K> kinds;
    private final Map<String, K> byName = new HashMap<>();

    ChoiceKey(Declaration declaration, String fallback, List<K> kinds) {
        super(declaration, fallback);
        this.kinds = kinds;
        for (K kind : kinds) {
            if (byName.put(simplify(kind.toString()), kind) != null) {
                throw new IllegalArgumentException(this + " has two kinds named " + kind);
            }
            kind.aliases().forEach(alias -> byName.put(simplify(alias), kind));
        }
    }

    /** Makes 16qam, 16-QAM and QAM16 one name. */
    private static String simplify(String name) {
        return SIZE_LAST
                .matcher(SEPARATORS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""))
                .replaceAll("$2$1");
    }

    public Optional<K> find(String name) {
        return Optional.ofNullable(byName.get(simplify(name)));
    }

    public K read(Values values) {
        K kind = find(values.text(this)).orElseThrow(() -> unknown(values, List.of(), ""));
        values.keep(this, kind.toString());
        return kind;
    }

    /** The error for a value that is none of the kinds, nor of some further names. */
    public InputException unknown(Values values, Collection<String> further, String otherwise) {
        List<String> names = Stream.concat(kinds.stream().map(Object::toString), further.stream())
                .toList();
        String text = values.text(this);
        String hint = Spelling.suggest(text, names);
        return values.error(
                this,
                "must be one of " + String.join(", ", names) + ", not " + text + (hint.isEmpty() ? otherwise : hint));
    }

    @Override
    public String range() {
        return kinds.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    @Override
    public List<Key> dependants() {
        return kinds.stream().flatMap(kind -> kind.keys().stream()).distinct().toList();
    }
}
