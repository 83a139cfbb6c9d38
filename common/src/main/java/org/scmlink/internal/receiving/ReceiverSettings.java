package org.scmlink.internal.receiving;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;

/**
 * The receiver of a scenario.
 *
 * @param name the detector's name, which for a plug-in is its own
 * @param candidates T for the suboptimal detector, and else 0
 */
public record ReceiverSettings(DetectorKind detector, String name, int candidates, CsiMode csi) {
    public static final ChoiceKey<DetectorKind> DETECTOR = Key.at(
                    "receiver.detector", "How the receiver decides each label; also the name of a plug-in.")
            .live()
            .choice("ml", List.copyOf(EnumSet.complementOf(EnumSet.of(DetectorKind.PLUGIN))));
    public static final ChoiceKey<CsiMode> CSI = Key.at(
                    "receiver.csi", "Whether the receiver is given the channel, or estimates it from pilots.")
            .choice("given", List.of(CsiMode.values()));

    /** Ends the message about a detector that is unknown here, and no misspelling of a known one. */
    public static final String NEEDS_JAR = "; a plug-in needs its jar in --plugin";

    public static ReceiverSettings read(Values values, Alphabet alphabet, int rxAntennas) {
        DetectorKind kind = DETECTOR.find(values.text(DETECTOR)).orElse(DetectorKind.PLUGIN);
        String name = values.keep(
                DETECTOR,
                kind == DetectorKind.PLUGIN ? values.text(DETECTOR).toLowerCase(Locale.ROOT) : kind.toString());
        if (kind == DetectorKind.PLUGIN
                && !values.isVouchedFor(DETECTOR)
                && !Plugins.names().contains(name)) {
            throw DETECTOR.unknown(values, Plugins.names(), NEEDS_JAR);
        }
        kind.obstacle(alphabet, rxAntennas).ifPresent(obstacle -> {
            throw values.error(DETECTOR, name + " " + obstacle);
        });
        int codewords = 1 << alphabet.spatialBits();
        int candidates = kind == DetectorKind.SUBOPTIMAL
                ? DetectorKind.CANDIDATES.readOr(values, Math.min(3, codewords), codewords)
                : 0;
        return new ReceiverSettings(kind, name, candidates, CSI.read(values));
    }

    /** Whether the channel hands the receiver its estimate. */
    public boolean isCsiGiven() {
        return csi == CsiMode.GIVEN;
    }

    /** Whether every decision is that of ML. */
    public boolean isMaximumLikelihood(Alphabet alphabet) {
        return detector == DetectorKind.ML || candidates == 1 << alphabet.spatialBits();
    }

    /** The detectors that a running link can have, this one included. */
    public List<String> alternatives(Alphabet alphabet, int rxAntennas) {
        return detector == DetectorKind.PLUGIN
                ? List.of(name)
                : Arrays.stream(DetectorKind.values())
                        .filter(kind -> kind != DetectorKind.PLUGIN
                                && kind.obstacle(alphabet, rxAntennas).isEmpty())
                        .map(Object::toString)
                        .toList();
    }

    public String description() {
        return name + " detector" + (candidates > 0 ? " (T = " + candidates + ")" : "");
    }
}
