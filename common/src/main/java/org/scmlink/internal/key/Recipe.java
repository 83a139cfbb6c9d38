package org.scmlink.internal.key;

import java.util.List;
import java.util.function.Function;

/** A kind that is built from its keys. Its reader makes the kind's own checks. */
public record Recipe<T>(String name, List<String> aliases, List<Key> keys, Function<Values, T> reader) implements Kind {
    public static <T> Recipe<T> of(String name, Function<Values, T> reader, Key... keys) {
        return new Recipe<>(name, List.of(), List.of(keys), reader);
    }

    public Recipe<T> alias(String... names) {
        return new Recipe<>(name, List.of(names), keys, reader);
    }

    public T read(Values values) {
        return reader.apply(values);
    }

    @Override
    public String toString() {
        return name;
    }
}
