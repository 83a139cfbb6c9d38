package org.scmlink.link.internal.mode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.alphabet.Modulation;
import org.scmlink.internal.alphabet.Schemes;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.Mode;
import org.scmlink.internal.key.Values;

/** The modulation and coding schemes (MCS) of a link that adapts, as in 3GPP TS 38.214, 5.1.3: its own first, and then every code rate on every modulation. All fill the same frame. */
public final class McsTable {
    private static final List<Modulation> MODULATIONS =
            List.of(Modulation.QPSK, Modulation.QAM16, Modulation.QAM64, Modulation.QAM256);

    /**
     * One modulation and coding scheme.
     *
     * @param need the information in a label, in bits, at which nine words in ten are decoded
     */
    public record Mcs(String modulation, FrameLayout layout, double codeRate, double need) {

        public int layers() {
            return layout.alphabet().layers();
        }

        public int symbolBits() {
            return layout.bitsPerLabel() - layout.alphabet().spatialBits();
        }
    }

    private McsTable() {}

    /**
     * {@code frame} has the scenario's own code.
     *
     * @param usable for the scheme with some modulation, the alphabets that the link can send: one for each number of layers
     */
    public static List<Mcs> of(
            Values values, FrameLayout frame, LdpcCode code, Function<Alphabet, Stream<Alphabet>> usable) {
        String own = values.resolved(List.of(Constellation.MODULATION))
                .getOrDefault(Constellation.MODULATION, "custom")
                .toString();
        Mcs first = mcs(own, frame, code, frame.alphabet(), code.askedRate())
                .orElseThrow(() -> values.error(
                        Feedback.ADAPT,
                        "finds no code word of this rate that fills a frame of " + frame.frameUses()
                                + " uses; lengthen the frame"));
        boolean isStandard =
                frame.alphabet().modulation().filter(Constellation::isStandard).isPresent();
        List<Map.Entry<String, Alphabet>> alphabets = new ArrayList<>();
        for (Modulation modulation : isStandard ? MODULATIONS : List.<Modulation>of()) {
            String name = modulation.toString();
            alphabet(values, modulation).stream()
                    .flatMap(usable)
                    .map(alphabet -> name.equals(own)
                                    && alphabet.layers() == frame.alphabet().layers()
                            ? frame.alphabet()
                            : alphabet)
                    .forEach(alphabet -> alphabets.add(Map.entry(name, alphabet)));
        }
        if (alphabets.isEmpty()) {
            alphabets.add(Map.entry(own, frame.alphabet()));
        }
        List<Mcs> mcsTable = new ArrayList<>(List.of(first));
        alphabets.forEach(named -> RateTable.rates()
                .forEach(rate ->
                        mcs(named.getKey(), frame, code, named.getValue(), rate).ifPresent(mcsTable::add)));
        if (mcsTable.size() == 1) {
            mcsTable.add(first);
        }
        return List.copyOf(mcsTable);
    }

    private static Optional<Alphabet> alphabet(Values values, Modulation modulation) {
        try {
            return Optional.of(Schemes.read(values.with(Constellation.MODULATION, modulation.toString())));
        } catch (InputException tooLarge) {
            return Optional.empty();
        }
    }

    private static Optional<Mcs> mcs(
            String modulation, FrameLayout frame, LdpcCode first, Alphabet alphabet, double rate) {
        return first.filling(frame.labels(frame.frameUses()), alphabet.bits(), rate)
                .map(code -> new Mcs(
                        modulation,
                        frame.withMode(new Mode(alphabet, code)),
                        rate,
                        alphabet.bits() * RateTable.need(code)));
    }

    /** What a reader must know if some modulations are missing. */
    public static Optional<String> caveat(List<Mcs> mcsTable) {
        List<String> present =
                mcsTable.stream().skip(1).map(Mcs::modulation).distinct().toList();
        return mcsTable.isEmpty() || present.size() == MODULATIONS.size()
                ? Optional.empty()
                : Optional.of("note: with this scheme and detector, adaptation has only the modulation "
                        + String.join(", ", present));
    }
}
