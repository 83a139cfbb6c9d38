package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;

/**
 * A stage that a channel may have.
 *
 * @param reader gives nothing if the scenario leaves the stage off
 */
public record StageKind(String name, List<Key> keys, Function<Values, Optional<Impairment>> reader) {
    /** A stage that every channel has, and whose keys {@link ChannelSettings} reads. */
    public static StageKind always(String name, Impairment impairment) {
        return new StageKind(name, List.of(), values -> Optional.of(impairment));
    }

    /** A stage that is on when the first of its keys is given. */
    public static StageKind of(String name, Function<Values, Impairment> reader, Key... keys) {
        return new StageKind(name, List.of(keys), values -> {
            if (values.has(keys[0])) {
                return Optional.of(reader.apply(values));
            }
            Arrays.stream(keys)
                    .filter(key -> !values.yields(key, keys[0]) && !values.wasResolved(key))
                    .findFirst()
                    .ifPresent(idle -> {
                        throw values.error(idle, "has no effect without " + keys[0]);
                    });
            return Optional.empty();
        });
    }

    /** A stage that a scenario has switched on, with its keys in words. */
    public record Active(StageKind kind, String description, Impairment impairment) {
        public String name() {
            return kind.name;
        }
    }

    Optional<Active> read(Values values) {
        return reader.apply(values)
                .map(impairment -> new Active(
                        this,
                        values.resolved(keys).entrySet().stream()
                                .map(set -> set.getKey().describe(set.getValue()))
                                .collect(Collectors.joining(", ")),
                        impairment));
    }
}
