package org.scmlink.link.internal.scenario;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.text.Numbers;

/** Names the whole link of one or several scenarios in words, so that no result stands without it. */
public final class Description {
    /** More values than this of one aspect are not listed. */
    private static final int MOST_VALUES = 4;

    private final Map<String, Set<String>> aspects = new LinkedHashMap<>();

    /** Everything that a BER depends on, apart from the SNR. */
    public static Map<String, String> aspects(Setup setup) {
        ChannelSettings channel = setup.channel();
        Map<String, String> aspects = new LinkedHashMap<>();
        if (setup instanceof Settings link) {
            boolean adapts = link.feedback().adapts();
            aspects.put(
                    "scheme",
                    adapts
                            ? link.alphabet().name().replaceFirst(" (\\d+qam|[bq]psk|\\d+psk)", "")
                            : link.alphabet().name());
            aspects.put(
                    "rate",
                    adapts
                            ? ""
                            : Numbers.brief(link.alphabet().bitsPerUse().doubleValue())
                                    + (link.alphabet().bitsPerUse().equals(1) ? " bit a use" : " bits a use"));
        }
        aspects.put("antennas", channel.txAntennas() + " x " + channel.rxAntennas());
        aspects.put("waveform", channel.waveform().description());
        aspects.put(
                "sample rate",
                Double.isNaN(setup.sampleRate())
                        ? ""
                        : "sampled at " + Numbers.brief(setup.sampleRate() / 1e6) + " MHz");
        aspects.put("fading", channel.fading().description());
        aspects.put("multipath", channel.profile().description());
        aspects.put(
                "correlation",
                channel.fading().listed().isPresent()
                        ? ""
                        : channel.correlation().description());
        aspects.put(
                "coherence",
                channel.isFixed() && channel.csiErrorVariance() == 0
                        ? ""
                        : channel.motion().description());
        aspects.put("oscillator", channel.oscillator().description());
        aspects.put("gain", channel.gains().description());
        aspects.put("stream", channel.stream().description());
        Chain.stageKinds().forEach(kind -> aspects.put(kind.name(), ""));
        channel.hardware().all().forEach(stage -> aspects.put(stage.kind().name(), stage.description()));
        if (setup instanceof Settings link) {
            addReception(link, aspects);
        }
        aspects.put(
                "schedule",
                setup.schedule().isEmpty()
                        ? ""
                        : "a schedule of " + setup.schedule().size() + " steps");
        aspects.put("seed", "seed " + channel.seed());
        return aspects;
    }

    private static void addReception(Settings settings, Map<String, String> aspects) {
        FrameLayout layout = settings.layout();
        double error = settings.channel().csiErrorVariance();
        aspects.put(
                "CSI",
                !settings.receiver().isCsiGiven()
                        ? settings.receiver().csi() + " CSI"
                        : error == 0 ? "perfect CSI" : "CSI error " + Numbers.brief(error));
        aspects.put(
                "pilots",
                !layout.pilots().isPresent()
                        ? ""
                        : "pilots " + layout.pilots().blockUses() + " in "
                                + layout.pilots().period());
        aspects.put("detector", settings.receiver().description());
        aspects.put(
                "FEC",
                (settings.feedback().adapts() ? "ldpc" : layout.code().toString())
                        + (layout.code().hasWords() && layout.code().fixedWordBits() == 0
                                ? " in frames of " + layout.frameUses() + " uses"
                                : ""));
        aspects.put("feedback", settings.feedback().description());
    }

    public static String of(Setup settings) {
        return new Description().add(settings).toString();
    }

    public Description add(Setup settings) {
        aspects(settings).forEach(this::add);
        return this;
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

    private void add(String aspect, String phrase) {
        Set<String> phrases = aspects.computeIfAbsent(aspect, unused -> new LinkedHashSet<>());
        if (phrases.size() <= MOST_VALUES) {
            phrases.add(phrase);
        }
    }

    /** The phrase of each aspect, with the alternatives where the scenarios differ. */
    public Map<String, String> phrases() {
        Map<String, String> phrases = new LinkedHashMap<>();
        aspects.forEach((aspect, values) -> phrases.put(
                aspect,
                values.size() > MOST_VALUES
                        ? aspect + " varied"
                        : values.stream()
                                .map(value -> value.isEmpty() && values.size() > 1 ? "no " + aspect : value)
                                .collect(Collectors.joining(" or "))));
        return phrases;
    }

    @Override
    public String toString() {
        return phrases().values().stream().filter(phrase -> !phrase.isEmpty()).collect(Collectors.joining(", "));
    }
}
