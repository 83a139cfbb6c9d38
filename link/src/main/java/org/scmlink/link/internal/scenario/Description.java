package org.scmlink.link.internal.scenario;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Kronecker;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.code.Code;
import org.scmlink.internal.code.Codes;
import org.scmlink.internal.frame.PilotPattern;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.text.Numbers;

/** Names the whole link of one or several scenarios in words, so that no result stands without it. */
public final class Description {
    /** More values than this of one aspect are not listed. */
    private static final int MOST_VALUES = 4;

    private final Terms terms;
    private final Map<String, Set<Phrase>> aspects = new LinkedHashMap<>();

    /** An aspect in words, and the parts of it that may differ on their own, in the short form of a legend. */
    public record Phrase(String text, Map<String, String> parts) {
        public static Phrase whole(String aspect, String text) {
            return new Phrase(text, Map.of(aspect, text));
        }

        private static Phrase of(String text, String first, String firstText, String second, String secondText) {
            Map<String, String> parts = new LinkedHashMap<>(Map.of(first, firstText));
            parts.put(second, secondText);
            return new Phrase(text, parts);
        }
    }

    public Description() {
        this(Terms.TYPED);
    }

    public Description(Terms terms) {
        this.terms = terms;
    }

    public static String of(Setup settings) {
        return new Description().add(settings).toString();
    }

    /** Adds everything that a BER depends on, apart from the SNR. */
    public Description add(Setup setup) {
        setup.link().ifPresent(this::addScheme);
        addChannel(
                setup.channel(),
                setup.sampleRate(),
                setup.link().filter(link -> link.precoding().isOn()).isPresent());
        setup.link().ifPresent(this::addReception);
        add(
                "schedule",
                setup.schedule().isEmpty()
                        ? ""
                        : "a schedule of " + setup.schedule().size() + " steps");
        add("seed", "seed " + setup.channel().seed());
        return this;
    }

    private void addScheme(Settings link) {
        Alphabet alphabet = link.alphabet();
        Optional<Constellation> standard = alphabet.modulation().filter(Constellation::isStandard);
        if (standard.isEmpty()) {
            add(
                    "scheme",
                    alphabet.modulation().filter(symbols -> symbols.bits() == 0).isEmpty()
                            ? alphabet.name()
                            : alphabet.name(terms.either("none", "without symbols")));
        } else if (link.feedback().adapts()) {
            add("scheme", alphabet.name(""));
        } else {
            String modulation = terms.of(standard.get());
            add("scheme", Phrase.of(alphabet.name(modulation), "scheme", alphabet.name(""), "modulation", modulation));
        }
        String unit = terms.either(alphabet.bitsPerUse().equals(1) ? " bit a use" : " bits a use", " bit/use");
        add(
                "rate",
                link.feedback().adapts()
                        ? ""
                        : Numbers.brief(alphabet.bitsPerUse().doubleValue()) + unit);
    }

    private void addChannel(ChannelSettings channel, double sampleRate, boolean isPrecoded) {
        int tx = channel.txAntennas();
        int rx = channel.rxAntennas();
        add(
                "antennas",
                Phrase.of(
                        tx + terms.either(" x ", " × ") + rx,
                        "M",
                        (isPrecoded ? "A = " : "M = ") + tx,
                        "N",
                        "N = " + rx));
        add("waveform", channel.waveform().description());
        add("sample rate", Double.isNaN(sampleRate) ? "" : "sampled at " + Numbers.brief(sampleRate / 1e6) + " MHz");
        boolean isClustered = channel.geometry().isClustered();
        add("fading", words -> isClustered ? "" : channel.fading().description(words));
        add("multipath", channel.profile().description());
        String arrays = channel.geometry().description();
        add("steering", isClustered && arrays.isEmpty() ? "default arrays" : arrays);
        Kronecker correlation = channel.correlation();
        if (isClustered || channel.fading().listed().isPresent()) {
            add("correlation", "");
        } else if (correlation.isNone()
                || (correlation.correlateMean()
                        && correlation.tx().isExponential()
                        && correlation.rx().isExponential())) {
            add(
                    "correlation",
                    Phrase.of(
                            correlation.description(), "τ", "τ = " + correlation.tx(), "ρ", "ρ = " + correlation.rx()));
        } else {
            add("correlation", correlation.description());
        }
        add(
                "coherence",
                channel.isAllFixed() && channel.csiErrorVariance() == 0
                        ? ""
                        : channel.motion().description());
        add("oscillator", channel.oscillator().description());
        add("gain", channel.gains().description());
        add("interference", channel.interferers().description());
        add("stream", channel.stream().description());
        Chain.stageKinds().forEach(kind -> add(kind.name(), channel.hardware().description(kind)));
    }

    private void addReception(Settings link) {
        double error = link.channel().csiErrorVariance();
        String given = error == 0 ? "perfect CSI" : "CSI error " + Numbers.brief(error);
        add(
                "CSI",
                switch (link.receiver().csi()) {
                    case GIVEN -> given;
                    case LS, LMMSE -> terms.of(link.receiver().csi()) + " CSI";
                    case DIFFERENTIAL -> "differential detection";
                });
        PilotPattern pilots = link.layout().pilots();
        add("pilots", pilots.isPresent() ? "pilots " + pilots.blockUses() + " in " + pilots.period() : "");
        add("precoding", link.precoding().description(link.alphabet().layers()));
        add("detector", link.receiver()::description);
        add("rejection", link.rejection().isOn() ? "interference rejected" : "");
        Code code = link.layout().code();
        String frames =
                code.hasWords() && code.fixedWordBits() == 0 ? " in frames of " + link.frameUses() + " uses" : "";
        add("FEC", link.feedback().adapts() ? terms.of(link.shown(Codes.FEC)) : code.description(terms) + frames);
        add("feedback", link.feedback().description(terms));
    }

    /** Adds the SNR as an aspect, for results that do not show it otherwise. */
    public Description addSnr(Setup settings) {
        add(
                "SNR",
                settings.values().get(ChannelSettings.EBN0_DB) instanceof Double ebn0Db
                        ? "Eb/N0 " + Numbers.plain(ebn0Db) + " dB"
                        : "SNR " + Numbers.plain(settings.channel().snrDb()) + " dB");
        return this;
    }

    private void add(String aspect, String text) {
        add(aspect, Phrase.whole(aspect, text));
    }

    private void add(String aspect, Function<Terms, String> words) {
        add(aspect, new Phrase(words.apply(terms), Map.of(aspect, words.apply(Terms.LEGEND))));
    }

    private void add(String aspect, Phrase phrase) {
        Set<Phrase> phrases = aspects.computeIfAbsent(aspect, unused -> new LinkedHashSet<>());
        if (phrases.size() <= MOST_VALUES) {
            phrases.add(phrase);
        }
    }

    /** The phrase of each aspect, with the alternatives where the scenarios differ. */
    public Map<String, Phrase> phrases() {
        Map<String, Phrase> phrases = new LinkedHashMap<>();
        aspects.forEach((aspect, values) -> {
            String listed = values.stream()
                    .map(value -> value.text.isEmpty() ? "no " + aspect : value.text)
                    .collect(Collectors.joining(" or "));
            phrases.put(
                    aspect,
                    values.size() == 1
                            ? values.iterator().next()
                            : Phrase.whole(aspect, values.size() > MOST_VALUES ? aspect + " varied" : listed));
        });
        return phrases;
    }

    @Override
    public String toString() {
        return phrases().values().stream()
                .map(Phrase::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
