package org.scmlink.channel.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;

/** What is allowed of a channel, but would mislead a reader who did not know of it. */
public final class ChannelCaveats {
    private static final double NOTABLE_GAIN_DB = 0.2;

    /** A file's own convention, such as a variance of one half, makes less than this. */
    private static final double NOTABLE_LOSS_DB = 6;

    private ChannelCaveats() {}

    /** {@code values} are the scenario's resolved keys. */
    public static List<String> of(ChannelSettings channel, Map<Key, Object> values) {
        List<String> caveats = new ArrayList<>();
        Waveform waveform = channel.waveform();
        if (waveform.hasSubcarriers() && channel.profile().longestDelay() > waveform.prefix()) {
            caveats.add(String.format(
                    Locale.ROOT,
                    "warning: the last tap comes after %.1f samples, which passes the cyclic prefix of %d, so symbols interfere",
                    channel.profile().longestDelay(),
                    waveform.prefix()));
        }
        if (channel.stream().retimes()) {
            caveats.add("note: tags and annotations keep their places in the input"
                    + (channel.stream().bufferedDelay() == 0
                            ? ""
                            : ", and its last " + Math.round(channel.stream().delay())
                                    + " samples will still be on their way at the end; pad it to get them"));
        }
        double gainDb = 10 * Math.log10(channel.coherentGain());
        if (Math.abs(gainDb) > NOTABLE_GAIN_DB) {
            caveats.add(String.format(
                    Locale.ROOT,
                    "warning: paths that do not fade add by their amplitudes, so %s arrives with an SNR %.1f dB %s %s",
                    channel.input().isForeign() ? "a signal that fills the band" : "the signal",
                    Math.abs(gainDb),
                    gainDb > 0 ? "above" : "below",
                    ChannelSettings.SNR_DB));
        }
        if (values.get(Profiles.POWERS) instanceof List<?> powers
                && powers.size() > 1
                && powers.stream().allMatch(power -> power instanceof Double share && share > 0 && share <= 1)) {
            caveats.add("warning: " + Profiles.POWERS
                    + " are all between 0 and 1 dB; were they meant as plain shares of the power?");
        }
        if (!channel.input().allowsMultipath() && FileFading.namedAxis(values) == FileAxis.TAPS) {
            caveats.add(
                    "warning: a single carrier has no multipath, so each of the file's taps counts as a flat channel of its own; "
                            + Waveforms.WAVEFORM + "=ofdm makes them an impulse response");
        }
        if (channel.input().allowsMultipath()) {
            FileFading.lostDelays(values).ifPresent(caveats::add);
        }
        channel.fading().listed().map(ListedFading::warnings).ifPresent(caveats::addAll);
        double lossDb = -10
                * Math.log10(channel.fading()
                        .listed()
                        .map(ListedFading::removedPower)
                        .orElse(1.0));
        if (lossDb >= NOTABLE_LOSS_DB) {
            caveats.add(String.format(
                    Locale.ROOT,
                    "warning: the file holds a path loss of %.1f dB, which %s takes out; set it to false to keep the loss",
                    lossDb,
                    FileFading.NORMALIZE));
        }
        if (values.containsKey(FileFading.FILE) && !channel.input().isForeign()) {
            caveats.add("note: results hold for these " + channel.fading().description()
                    + " only; an interval covers noise and data, not other channels");
        }
        return caveats;
    }

    /** A key at its default is not reported, as every resolved scenario lists those. */
    public static List<String> idleKeys(ChannelSettings channel, Map<Key, Object> values) {
        Kronecker correlation = channel.correlation();
        boolean nothingToCorrelate = channel.isAllFixed() && !correlation.correlateMean();
        String withNothing = "with no fading and correlate_mean off";
        List<String> idle = new ArrayList<>();
        if (!correlation.rx().isNone() && (channel.rxAntennas() == 1 || nothingToCorrelate)) {
            idle.add(idle(Kronecker.RX_CORRELATION, nothingToCorrelate ? withNothing : "with one receive antenna"));
        }
        if (!correlation.tx().isNone() && (channel.txAntennas() == 1 || nothingToCorrelate)) {
            idle.add(idle(Kronecker.TX_CORRELATION, nothingToCorrelate ? withNothing : "with one transmit antenna"));
        }
        if (!correlation.correlateMean() && (channel.fading().mean().abs() == 0 || correlation.isNone())) {
            idle.add(idle(
                    Kronecker.CORRELATE_MEAN,
                    correlation.isNone()
                            ? "without correlation"
                            : "in " + channel.fading().description() + ", which has no mean"));
        }
        if (values.containsKey(Motion.CARRIER) && !values.containsKey(Motion.SPEED)) {
            idle.add(idle(Motion.CARRIER, "without " + Motion.SPEED));
        }
        if (channel.coherenceUses() > channel.waveform().usesPerSymbol()
                && channel.isAllFixed()
                && channel.csiErrorVariance() == 0) {
            idle.add(idle(Motion.COHERENCE_USES, "with no fading"));
        }
        channel.geometry().idleKeys(channel.motion().moves()).forEach((key, when) -> idle.add(idle(key, when)));
        return idle;
    }

    private static String idle(Key key, String when) {
        return "warning: " + key + " has no effect " + when;
    }
}
