package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.stream.Collectors;
import org.scmlink.channel.internal.signal.TapKernels;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveforms;

/**
 * What only someone else's samples have: a link knows its own power and band, and its timing is ideal.
 *
 * @param power of all inputs together; NaN unless the scenario states it
 * @param oversampling the sample rate over the bandwidth within which the SNR holds
 * @param delay in samples
 * @param clockOffset by what share the output has more samples than the input
 */
public record ForeignStream(double power, double oversampling, double delay, double clockOffset, String description) {
    public static final NumberKey INPUT_POWER = Key.at(
                    "channel.input_power",
                    "In fade, the power of all inputs together; it takes over from --input-power, and so changes it live.")
            .live()
            .number(null, 1e-20, 1e20);
    static final NumberKey BANDWIDTH = Key.at(
                    "channel.noise_bandwidth_hz",
                    "In fade, the bandwidth within which snr_db holds; the sample rate unless given.")
            .live()
            .doubtedBelow(1000, "kilohertz or megahertz")
            .number(null, 1e-3, 1e12);
    static final NumberKey DELAY = Key.at("channel.delay_ns", "In fade, a delay of all paths.")
            .quiet()
            .doubtedBelow(1, "seconds")
            .number(0.0, 0, 1e9);
    public static final NumberKey CLOCK_OFFSET = Key.at(
                    "channel.clock_offset_ppm",
                    "In fade, by how many millionths the output's sample clock is faster than the input's.")
            .quiet()
            .doubtedBelow(1e-3, "a plain ratio")
            .number(0.0, -1000, 1000);
    static final List<Key> KEYS = List.of(INPUT_POWER, BANDWIDTH, DELAY, CLOCK_OFFSET);

    /** Over all inputs, at eight bytes each. */
    private static final long MOST_HELD_SAMPLES = 1 << 28;

    static ForeignStream read(Values values, ChannelInput input) {
        double delayNs = DELAY.read(values);
        double ppm = CLOCK_OFFSET.read(values);
        List<Key> used = KEYS.stream()
                .filter(key -> key == DELAY ? delayNs != 0 : key == CLOCK_OFFSET ? ppm != 0 : values.has(key))
                .toList();
        if (!input.isForeign() && !used.isEmpty()) {
            throw values.error(
                    used.get(0),
                    "works only in scmlink fade, as a link knows its own power and band, and its timing is ideal");
        }
        double oversampling =
                values.has(BANDWIDTH) ? Waveforms.sampleRate(values, BANDWIDTH) / BANDWIDTH.read(values) : 1;
        if (oversampling < 1) {
            throw values.error(BANDWIDTH, "may be at most " + Waveforms.SAMPLE_RATE);
        }
        double delay = delayNs == 0 ? 0 : delayNs * Waveforms.sampleRate(values, DELAY) / 1e9;
        if (delay * input.antennas() > MOST_HELD_SAMPLES) {
            throw values.error(
                    DELAY,
                    "would hold " + Numbers.brief(delay * input.antennas()) + " samples; the limit is "
                            + MOST_HELD_SAMPLES + " over all inputs");
        }
        double power = values.has(INPUT_POWER) ? INPUT_POWER.read(values) : Double.NaN;
        return new ForeignStream(
                power,
                oversampling,
                Math.abs(delay - Math.rint(delay)) < 1e-6 ? Math.rint(delay) : delay,
                ppm * 1e-6,
                values.resolved(used).entrySet().stream()
                        .map(set -> set.getKey().describe(set.getValue()))
                        .collect(Collectors.joining(", ")));
    }

    /** The part of the delay that a plain buffer makes. The rest goes to the paths, and covers the latency of their filters. */
    public int bufferedDelay() {
        return (int) (delay == Math.rint(delay) ? delay : Math.max(0, Math.floor(delay) - (TapKernels.TAPS / 2 - 1)));
    }

    public boolean retimes() {
        return bufferedDelay() > 0 || clockOffset != 0;
    }
}
