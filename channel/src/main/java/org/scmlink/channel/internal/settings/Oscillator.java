package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveforms;

/**
 * The phase between the two ends, which all receive antennas share.
 *
 * @param offset the carrier offset in cycles per sample
 * @param drift by how much that offset grows from one sample to the next
 * @param stepVariance of the phase noise from one sample to the next, in square radians
 * @param given the keys that the scenario gives, even as 0, with their values
 */
public record Oscillator(double offset, double drift, double stepVariance, Map<Key, Object> given) {
    public static final NumberKey CFO = Key.at("channel.cfo_hz", "The carrier offset, up to half the sample rate.")
            .live()
            .doubtedBelow(0.01, "cycles per sample")
            .number(null, -5e11, 5e11);
    public static final NumberKey PHASE_NOISE = Key.at(
                    "channel.phase_noise_hz",
                    "The 3 dB linewidth of Wiener phase noise, up to a tenth of the sample rate.")
            .number(null, 0, 1e11);
    public static final NumberKey CFO_RATE = Key.at(
                    "channel.cfo_rate_hz_per_s", "How fast the carrier offset drifts, from the first sample on.")
            .number(null, -1e9, 1e9);
    public static final List<Key> KEYS = List.of(CFO, CFO_RATE, PHASE_NOISE);

    static Oscillator read(Values values) {
        return new Oscillator(
                perSample(values, CFO, 0.5),
                values.has(CFO_RATE) ? CFO_RATE.read(values) / Math.pow(Waveforms.sampleRate(values, CFO_RATE), 2) : 0,
                2 * Math.PI * perSample(values, PHASE_NOISE, 0.1),
                values.resolved(KEYS));
    }

    private static double perSample(Values values, NumberKey key, double most) {
        double share = values.has(key) ? key.read(values) / Waveforms.sampleRate(values, key) : 0;
        if (Math.abs(share) > most) {
            throw values.error(key, "may be at most " + most + " times " + Waveforms.SAMPLE_RATE);
        }
        return share;
    }

    /** The offset at a sample. */
    public double offsetAt(double sample) {
        return offset + drift * sample;
    }

    public boolean isPresent() {
        return !given.isEmpty();
    }

    public boolean hasOffset() {
        return given.containsKey(CFO) || given.containsKey(CFO_RATE);
    }

    public String description() {
        Map<Key, String> forms =
                Map.of(CFO, "carrier offset %s Hz", CFO_RATE, "drift %s Hz/s", PHASE_NOISE, "phase noise %s Hz");
        return given.entrySet().stream()
                .map(set -> forms.getOrDefault(set.getKey(), "").formatted(Numbers.brief((Double) set.getValue())))
                .collect(Collectors.joining(", "));
    }
}
