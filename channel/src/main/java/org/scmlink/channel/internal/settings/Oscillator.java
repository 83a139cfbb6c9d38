package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
 * @param description empty unless one of the keys is given, even as 0
 */
public record Oscillator(double offset, double drift, double stepVariance, String description) {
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
                Stream.of(CFO, CFO_RATE, PHASE_NOISE)
                        .filter(values::has)
                        .map(key -> (key == CFO ? "carrier offset " : key == CFO_RATE ? "drift " : "phase noise ")
                                + Numbers.brief(key.read(values))
                                + (key == CFO_RATE ? " Hz/s" : " Hz"))
                        .collect(Collectors.joining(", ")));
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
        return !description.isEmpty();
    }
}
