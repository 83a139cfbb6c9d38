package org.scmlink.internal.scenario;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Direct;

/** Names the whole link of one or several scenarios in words, so that no result stands without it. */
public final class Description {
    /** More values than this of one aspect are not listed. */
    private static final int MOST_VALUES = 4;

    private final Map<String, Set<String>> aspects = new LinkedHashMap<>();

    /** Everything that a BER depends on, apart from the SNR. */
    public static Map<String, String> aspects(Settings settings) {
        ChannelSettings channel = settings.channel();
        FrameLayout layout = settings.layout();
        Map<String, String> aspects = new LinkedHashMap<>();
        aspects.put("scheme", settings.alphabet().name());
        aspects.put("rate", settings.bitsPerUse() + (settings.bitsPerUse() == 1 ? " bit a use" : " bits a use"));
        aspects.put("antennas", settings.txAntennas() + " x " + settings.rxAntennas());
        aspects.put("waveform", layout.waveform().description());
        aspects.put(
                "sample rate",
                Double.isNaN(settings.sampleRate())
                        ? ""
                        : "sampled at " + Numbers.brief(settings.sampleRate() / 1e6) + " MHz");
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
        aspects.put(
                "CSI",
                !settings.receiver().isCsiGiven()
                        ? settings.receiver().csi() + " CSI"
                        : channel.csiErrorVariance() == 0
                                ? "perfect CSI"
                                : "CSI error " + Numbers.brief(channel.csiErrorVariance()));
        aspects.put(
                "pilots",
                layout.pilotUses() == 0 ? "" : "pilots " + layout.pilotUses() + " in " + layout.pilotPeriod());
        aspects.put("detector", settings.receiver().description());
        aspects.put(
                "FEC",
                layout.code()
                        + (layout.code().hasWords() && layout.code().fixedWordBits() == 0
                                ? " in frames of " + layout.frameUses() + " uses"
                                : ""));
        aspects.put(
                "schedule",
                settings.schedule().isEmpty()
                        ? ""
                        : "a schedule of " + settings.schedule().size() + " steps");
        aspects.put("seed", "seed " + settings.seed());
        if (layout.waveform() == Direct.FOREIGN) {
            aspects.keySet().removeAll(List.of("scheme", "rate", "CSI", "detector", "FEC"));
        }
        return aspects;
    }

    public static String of(Settings settings) {
        return new Description().add(settings).toString();
    }

    public Description add(Settings settings) {
        aspects(settings).forEach(this::add);
        return this;
    }

    /** Adds the SNR as an aspect, for results that do not show it otherwise. */
    public Description addSnr(Settings settings) {
        add(
                "SNR",
                settings.values().containsKey(ChannelSettings.EBN0_DB)
                        ? "Eb/N0 " + Numbers.plain(settings.ebn0Db()) + " dB"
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
