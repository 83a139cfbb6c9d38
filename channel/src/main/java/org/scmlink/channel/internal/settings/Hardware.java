package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.internal.key.Values;

/** The stages that a scenario switches on before the paths and after the noise, in the order in which samples meet them. */
public record Hardware(List<StageKind.Active> transmitter, List<StageKind.Active> receiver) {
    public static Hardware read(Values values, List<StageKind> before, List<StageKind> after) {
        return new Hardware(
                before.stream().flatMap(kind -> kind.read(values).stream()).toList(),
                after.stream().flatMap(kind -> kind.read(values).stream()).toList());
    }

    public Stream<StageKind.Active> all() {
        return Stream.concat(transmitter.stream(), receiver.stream());
    }

    public boolean isIdeal() {
        return transmitter.isEmpty() && receiver.isEmpty();
    }

    /** Empty if that stage is off. */
    public String description(StageKind kind) {
        return all().filter(stage -> stage.kind().equals(kind))
                .map(StageKind.Active::description)
                .collect(Collectors.joining());
    }
}
