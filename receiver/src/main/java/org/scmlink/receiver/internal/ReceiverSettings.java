package org.scmlink.receiver.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.scmlink.internal.alphabet.Stacking;
import org.scmlink.internal.frame.Mode;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.key.Values;
import org.scmlink.receiver.internal.detector.Detection;
import org.scmlink.receiver.internal.detector.DetectorKind;
import org.scmlink.receiver.internal.detector.Detectors;
import org.scmlink.receiver.internal.estimator.CsiMode;

/**
 * The receiver of a scenario.
 *
 * @param keys the detector's own keys, as they were resolved
 * @param isFormer true only for the receiver of an older recording, which knew nothing of the hardware and searched all points
 */
public record ReceiverSettings(
        DetectorKind kind, Detection detection, Map<Key, Object> keys, CsiMode csi, boolean isFormer) {
    public static final ChoiceKey<CsiMode> CSI = Key.at(
                    "receiver.csi",
                    "Whether the receiver is given the channel, estimates it from pilots, or does without it.")
            .choice("given", List.of(CsiMode.values()));

    /** {@code other} gives the detector for a name that is not registered. */
    public static ReceiverSettings read(
            Values values, Mode mode, int rxAntennas, Function<Values, DetectorKind> other) {
        DetectorKind kind =
                Detectors.DETECTOR.find(values.text(Detectors.DETECTOR)).orElseGet(() -> other.apply(values));
        values.keep(Detectors.DETECTOR, kind.name());
        kind.refusal(mode.alphabet(), rxAntennas, mode.code().hasWords()).ifPresent(reason -> {
            throw values.error(Detectors.DETECTOR, kind.name() + " " + reason);
        });

        return new ReceiverSettings(
                kind,
                kind.reader()
                        .apply(
                                values,
                                mode.alphabet().stacking().map(Stacking::flat).orElse(mode.alphabet())),
                values.resolved(kind.keys()),
                CSI.read(values),
                false);
    }

    public String name() {
        return kind.name();
    }

    /** Whether the detector is a user's. */
    public boolean isPlugin() {
        return !Detectors.ALL.contains(kind);
    }

    /** Whether the channel hands the receiver its estimate. */
    public boolean isCsiGiven() {
        return csi == CsiMode.GIVEN;
    }

    /** The detectors that a running link can have, this one included. */
    public List<DetectorKind> alternatives(Mode mode, int rxAntennas) {
        return isPlugin()
                ? List.of(kind)
                : Detectors.ALL.stream()
                        .filter(other -> other.refusal(
                                        mode.alphabet(), rxAntennas, mode.code().hasWords())
                                .isEmpty())
                        .toList();
    }

    public String description(Terms terms) {
        String own = keys.entrySet().stream()
                .map(set -> detection.describe(set.getKey(), set.getValue(), terms))
                .collect(Collectors.joining(", "));
        return terms.of(name(), "detector") + (own.isEmpty() ? "" : " (" + own + ")");
    }
}
