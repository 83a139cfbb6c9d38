package org.scmlink.internal.scenario;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.scmlink.InputException;

/** Reads typed values out of a draft, and remembers each as the resolved scenario will show it. */
final class Values {
    private final String name;
    private final Map<Key, Entry> entries;
    private final Map<Key, Object> resolved = new EnumMap<>(Key.class);

    Values(String name, Map<Key, Entry> entries) {
        this.name = name;
        this.entries = entries;
    }

    boolean has(Key key) {
        return entries.containsKey(key);
    }

    /** Whether an override of {@code key} came after {@code other} was set. */
    boolean overrides(Key key, Key other) {
        return layer(key) > layer(other) || layer(key) == Draft.GRID_LAYER;
    }

    private int layer(Key key) {
        Entry entry = entries.get(key);
        return entry == null ? 0 : entry.layer();
    }

    void require(Key key, Key choice) {
        if (!has(key)) {
            throw error(choice, "is " + resolved.get(choice) + ", which needs " + key);
        }
    }

    /** Whether a key is given in place of its alternative. */
    boolean hasInstead(Key key) {
        Key usual = key.alternative().orElseThrow();
        if (has(key) && has(usual)) {
            throw error(key, "and " + usual + " say the same thing; keep one");
        }
        return has(key);
    }

    String text(Key key, Object fallback) {
        Entry entry = entries.get(key);
        return (entry == null ? fallback : entry.value()).toString();
    }

    <T> List<T> list(Key key, Class<T> type) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return List.of();
        }
        if (entry.value() instanceof List<?> items) {
            return items.stream().map(type::cast).toList();
        }
        throw error(key, "must be a list in square brackets");
    }

    long count(Key key, long fallback, long least, long most) {
        String text = text(key, fallback);
        return keep(
                key,
                Numbers.count(text)
                        .filter(count -> count >= least && count <= most)
                        .orElseThrow(() ->
                                error(key, "must be a whole number from " + least + " to " + most + ", not " + text)));
    }

    int smallCount(Key key, int fallback, int least, int most) {
        return (int) count(key, fallback, least, most);
    }

    double number(Key key, double fallback, double least, double most) {
        return number(key, fallback, least, most, "");
    }

    private double number(Key key, double fallback, double least, double most, String otherwise) {
        String text = text(key, fallback);
        return keep(
                key,
                Numbers.decimal(text)
                        .map(BigDecimal::doubleValue)
                        .filter(number -> number >= least && number <= most)
                        .orElseThrow(() -> error(
                                key,
                                "must be a number from " + Numbers.plain(least) + " to " + Numbers.plain(most)
                                        + otherwise + ", not " + text)));
    }

    double numberOrInfinity(Key key, double fallback, double least, double most) {
        return Numbers.isInfinity(text(key, fallback))
                ? keep(key, Double.POSITIVE_INFINITY)
                : number(key, fallback, least, most, " or inf");
    }

    boolean flag(Key key, boolean fallback) {
        String text = text(key, fallback);
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> keep(key, true);
            case "false", "no", "off" -> keep(key, false);
            default -> throw error(key, "must be true or false, not " + text);
        };
    }

    <E extends Enum<E>> E choice(Key key, E fallback) {
        String text = text(key, fallback);
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        for (E choice : choices) {
            if (simplify(choice.toString()).equals(simplify(text))) {
                keep(key, choice.toString());
                return choice;
            }
        }
        List<String> names = choices.stream().map(Object::toString).toList();
        throw error(
                key, "must be one of " + String.join(", ", names) + ", not " + text + Spelling.suggest(text, names));
    }

    /** Makes 16qam, 16-QAM and QAM16 one name. */
    private static String simplify(String choice) {
        String bare = choice.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "").replaceAll("^(qam|psk)(\\d+)$", "$2$1");
        return bare.equals("4qam") ? "qpsk" : bare;
    }

    <T> T keep(Key key, T value) {
        resolved.put(key, value);
        return value;
    }

    InputException error(Key key, String problem) {
        Entry entry = entries.get(key);
        return new InputException((entry == null ? name : entry.where()) + ": " + key + " " + problem);
    }

    /** The resolved values. A key that nothing read is an error, unless an override made it idle. */
    Map<Key, Object> finish() {
        for (Key key : entries.keySet()) {
            if (key != Key.SCHEDULE && !resolved.containsKey(key) && !overrides(key.controller(), key)) {
                throw error(
                        key,
                        "has no effect when " + key.controller() + " is " + resolved.get(key.controller())
                                + "; remove it");
            }
        }
        return resolved;
    }
}
