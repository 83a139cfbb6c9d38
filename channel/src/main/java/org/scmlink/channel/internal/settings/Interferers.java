package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.Map;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.text.Numbers;

/**
 * Other transmitters, which each send Gaussian samples from one antenna through a fading channel of their own.
 *
 * @param sirDb the energy that the link sends in a use, over that of all of them together
 */
public record Interferers(int count, double sirDb) {
    public static final CountKey COUNT = Key.at(
                    "channel.interferers",
                    "The transmitters that interfere, K. Each has one antenna and its own fading.")
            .quiet()
            .count(0L, 0, 8);
    public static final NumberKey SIR_DB = Key.at(
                    "channel.sir_db", "The energy sent in one use over that of all interferers together, in decibels.")
            .live()
            .numberOrInfinity(null, -60, 200);
    public static final List<Key> KEYS = List.of(COUNT, SIR_DB);

    static final Interferers NONE = new Interferers(0, Double.POSITIVE_INFINITY);

    static Interferers read(Values values, Fading fading) {
        int count = COUNT.readInt(values);
        if (count == 0) {
            values.refuseIdle(SIR_DB, "has no effect without " + COUNT, COUNT);
            return NONE;
        }
        if (fading.listed()
                .filter(listed -> listed.block().axis() != FileAxis.NONE)
                .isPresent()) {
            throw values.error(COUNT, "fade with the scenario's delay profile, and a wideband channel file has none");
        }
        values.require(SIR_DB, COUNT);
        return new Interferers(count, SIR_DB.read(values));
    }

    public boolean isPresent() {
        return count > 0;
    }

    /** The channel of one of them: the scenario's delays, motion and receive antennas, with draws of its own and nothing else. */
    public static ChannelSettings channel(ChannelSettings wanted, int number) {
        Profile taps = wanted.profile();
        return new ChannelSettings(
                SeedHash.at(SeedHash.of(wanted.seed(), Purpose.INTERFERERS), number),
                new ChannelInput(1, wanted.input().waveform(), () -> new double[][] {{1}}),
                wanted.rxAntennas(),
                GaussianFading.SCATTER,
                new Kronecker(wanted.correlation().rx(), AntennaCorrelation.exponential(0), true, ""),
                wanted.motion(),
                new Profile(
                        "",
                        taps.paths().stream()
                                .map(tap -> new Profile.Tap(tap.delay(), tap.power(), false))
                                .toList(),
                        taps.latency(),
                        taps.isFlat()),
                wanted.geometry().fromOneAntenna(),
                new Oscillator(0, 0, 0, Map.of()),
                wanted.stream(),
                new Hardware(List.of(), List.of()),
                new ChannelSettings.Conditions(
                        Double.POSITIVE_INFINITY,
                        0,
                        Gains.unity(wanted.rxAntennas()),
                        NONE,
                        wanted.origin(),
                        wanted.drops()));
    }

    public String description() {
        return isPresent()
                ? count + (count == 1 ? " interferer" : " interferers") + " at an SIR of " + Numbers.plain(sirDb)
                        + " dB"
                : "";
    }
}
