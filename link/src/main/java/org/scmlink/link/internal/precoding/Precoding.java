package org.scmlink.link.internal.precoding;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Multiplexed;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.link.internal.mode.Feedback;

/**
 * What the transmitter makes of the channel: it sends {@code x = W z} from an array of A antennas, for the M layers z of a scheme.
 *
 * @param antennas A
 * @param bandUses the subcarriers that share a W
 * @param averagedUses those of them from which it is chosen
 * @param layers how the link's number of layers comes about
 * @param differences those of each alphabet, which only {@code distance} asks for
 */
public record Precoding(
        Method method,
        int antennas,
        boolean isReported,
        int bandUses,
        int averagedUses,
        Layers layers,
        Map<Alphabet, Differences> differences) {
    /** An MCS table has a set of modes for each. */
    private static final int MOST_CHOSEN_LAYERS = 8;

    private static final int USUAL_BAND = 12;

    static final CountKey ARRAY_ANTENNAS = Key.at(
                    "link.array_antennas",
                    "The antennas of the precoded array, A, to which every key of the channel then refers; M unless given.")
            .count(null, 1, 64);
    public static final ChoiceKey<Knowledge> KNOWLEDGE = Key.at(
                    "link.precoding_csi",
                    "Whether the precoder knows the channel of each label, or follows the receiver's report of feedback_delay_frames ago.")
            .choice("ideal", List.of(Knowledge.values()));
    static final CountKey BAND = Key.at(
                    "link.precoding_subcarriers",
                    "The neighbouring subcarriers that share a precoder; 12 unless given, and for external those of one label.")
            .count(null, 1, 8192);
    static final CountKey LAYERS = Key.at(
                    "link.layers", "Fixes the layers that vblast would choose with adapt and a reported svd.")
            .count(null, 1, 64);
    public static final ChoiceKey<Method> KIND = Key.at(
                    "link.precoding",
                    "How the transmitter uses the channel: it selects antennas by norm or distance, sends on eigenvectors, inverts the channel, or asks a process of yours.")
            .quiet()
            .choice("none", List.of(Method.values()));

    /** The rules that choose W. */
    public enum Method implements Kind {
        NONE,
        NORM,
        DISTANCE,
        SVD,
        ZF,
        EXTERNAL;

        @Override
        public List<Key> keys() {
            return this == NONE ? List.of() : List.of(ARRAY_ANTENNAS, KNOWLEDGE, BAND, LAYERS);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What the transmitter knows. */
    public enum Knowledge implements Kind {
        IDEAL,
        REPORTED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Where the number of layers comes from. */
    public enum Layers {
        OF_THE_SCHEME,
        FIXED,
        CHOSEN
    }

    public static Precoding read(Values values, Alphabet scheme, Waveform waveform, boolean adapts) {
        Method method = KIND.read(values);
        if (method == Method.NONE) {
            return new Precoding(method, scheme.layers(), false, 1, 1, Layers.OF_THE_SCHEME, Map.of());
        }
        int antennas = ARRAY_ANTENNAS.readOr(values, scheme.layers(), ARRAY_ANTENNAS.most());
        if (antennas < scheme.layers()) {
            throw values.error(
                    ARRAY_ANTENNAS,
                    "must be at least the scheme's " + scheme.layers() + " antennas, which become its layers, not "
                            + antennas);
        }
        boolean isReported = KNOWLEDGE.read(values) == Knowledge.REPORTED;
        int span = scheme.usesPerLabel();
        boolean hasBands =
                waveform.hasSubcarriers() && method != Method.ZF && (method != Method.EXTERNAL || values.has(BAND));
        int band = hasBands ? BAND.readOr(values, ((USUAL_BAND - 1L) / span + 1) * span, BAND.most()) : span;
        if (band % span != 0) {
            throw values.error(BAND, "must hold whole labels of " + span + " uses, not " + band);
        }
        refuseIdle(
                values,
                BAND,
                hasBands,
                method == Method.ZF ? "as zf inverts each subcarrier" : "on a single carrier",
                KIND,
                Waveforms.WAVEFORM);
        boolean mayChoose =
                adapts && isReported && method == Method.SVD && scheme.streams().isPresent();
        refuseIdle(
                values,
                LAYERS,
                mayChoose,
                "unless vblast adapts with a reported svd; set scheme.tx_antennas instead",
                KIND,
                KNOWLEDGE,
                Schemes.TYPE,
                Feedback.ADAPT);
        Layers layers = !mayChoose ? Layers.OF_THE_SCHEME : values.has(LAYERS) ? Layers.FIXED : Layers.CHOSEN;
        band = Math.min(band, waveform.usesPerSymbol());
        return new Precoding(
                method,
                antennas,
                isReported,
                band,
                hasBands ? band : 1,
                layers,
                Collections.synchronizedMap(new IdentityHashMap<>()));
    }

    private static void refuseIdle(Values values, Key key, boolean isRead, String when, Key... causes) {
        if (!isRead) {
            values.refuseIdle(key, "has no effect " + when, causes);
        }
    }

    /** The scheme's alphabet, or with {@code link.layers} that of so many layers. */
    public Alphabet sent(Values values, Alphabet scheme) {
        return layers == Layers.FIXED
                ? Multiplexed.vblast(
                        LAYERS.readWithin(values, 1, scheme.layers()),
                        scheme.streams().orElseThrow())
                : scheme;
    }

    /** Refuses what the rule cannot do for an alphabet and so many receive antennas. */
    public void check(Values values, Alphabet alphabet, int rx) {
        int sent = alphabet.layers();
        if (method == Method.SVD && sent > rx) {
            throw values.error(
                    KIND, "is svd, which needs a receive antenna for each of the " + sent + " layers, not " + rx);
        }
        if (method == Method.ZF && sent != rx) {
            throw values.error(
                    KIND, "is zf, which needs as many receive antennas as the scheme's " + sent + ", not " + rx);
        }
        if (method == Method.DISTANCE
                && CombinatoricsUtils.binomialCoefficientDouble(antennas, sent) > DistanceSelection.MOST_SUBSETS) {
            throw values.error(
                    KIND,
                    "is distance, which would search "
                            + Numbers.brief(CombinatoricsUtils.binomialCoefficientDouble(antennas, sent))
                            + " subsets of " + sent + " among " + antennas + " antennas; the limit is "
                            + DistanceSelection.MOST_SUBSETS + ", so use fewer antennas, or norm");
        }
        if (!takes(alphabet)) {
            throw values.error(
                    KIND,
                    "is distance, which compares all pairs of labels; the limit is " + Differences.MOST_LABEL_BITS
                            + " bits a label, not " + alphabet.bits());
        }
        if (layers == Layers.CHOSEN
                && (sent > MOST_CHOSEN_LAYERS
                        || !alphabet.streams().orElseThrow().isStandard())) {
            throw values.error(
                    Feedback.ADAPT,
                    "chooses among at most " + MOST_CHOSEN_LAYERS + " layers of a standard modulation; give " + LAYERS);
        }
    }

    public boolean takes(Alphabet alphabet) {
        return method != Method.DISTANCE || alphabet.bits() <= Differences.MOST_LABEL_BITS;
    }

    public boolean isOn() {
        return method != Method.NONE;
    }

    public boolean isExternal() {
        return method == Method.EXTERNAL;
    }

    public boolean choosesLayers() {
        return layers == Layers.CHOSEN;
    }

    /** {@code channelUses} share one matrix of the channel. */
    public PrecoderGrid grid(Alphabet alphabet, Waveform waveform, long channelUses) {
        if (!isOn()) {
            return PrecoderGrid.NONE;
        }
        boolean holdsForLabels = channelUses == Motion.FOREVER || channelUses % alphabet.usesPerLabel() == 0;
        long idealUses = Math.max(waveform.usesPerSymbol(), holdsForLabels ? channelUses : alphabet.usesPerLabel());
        return new PrecoderGrid(
                antennas,
                alphabet.layers(),
                waveform.usesPerSymbol(),
                bandUses,
                isReported ? Motion.FOREVER : idealUses,
                isReported);
    }

    PrecoderRule rule(PrecoderRule.Shape shape, Alphabet alphabet) {
        return switch (method) {
            case NONE, NORM -> new NormSelection(shape);
            case DISTANCE -> new DistanceSelection(shape, differences.computeIfAbsent(alphabet, Differences::new));
            case SVD -> new Eigenbeams(shape);
            case ZF -> new ZeroForcing(shape);
            case EXTERNAL -> new ExternalPrecoder(shape);
        };
    }

    /** A quick rule for one subcarrier that loads the antennas much as this one does. */
    Precoding standIn() {
        return new Precoding(
                method == Method.SVD || method == Method.ZF ? method : Method.NORM,
                antennas,
                false,
                1,
                1,
                layers,
                differences);
    }

    /** Empty without precoding. */
    public String description(int sentLayers) {
        String rule = switch (method) {
            case NONE -> "";
            case NORM, DISTANCE -> "selection of " + sentLayers + " of " + antennas + " antennas by " + method;
            default -> method + " precoding on " + antennas + " antennas";
        };
        return !isOn()
                ? ""
                : (isReported ? "reported " : "ideal ")
                        + rule
                        + (averagedUses > 1 ? " in bands of " + bandUses : "")
                        + (choosesLayers() ? " with rank adaptation" : "");
    }

    /** A selection that leaves no antenna out does nothing. */
    public Optional<String> caveat(int sentLayers) {
        return Optional.of("warning: " + KIND + " selects all " + antennas + " antennas, and so has no effect; raise "
                        + ARRAY_ANTENNAS)
                .filter(unused -> (method == Method.NORM || method == Method.DISTANCE) && antennas == sentLayers);
    }
}
