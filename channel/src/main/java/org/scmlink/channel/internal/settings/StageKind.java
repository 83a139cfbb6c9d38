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
 * @param followsPower whether it is set for the power of its input
 */
public record StageKind(
        String name, List<Key> keys, Function<Values, Optional<Impairment>> reader, boolean followsPower) {
    /** A stage that is on when the first of its keys is given. */
    public static StageKind of(String name, Function<Values, Impairment> reader, Key... keys) {
        return new StageKind(
                name,
                List.of(keys),
                values -> {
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
                },
                false);
    }

    public StageKind followingPower() {
        return new StageKind(name, keys, reader, true);
    }

    /** A stage that a scenario has switched on, with its keys in words. */
    public record Active(StageKind kind, String description, Impairment impairment) {}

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
