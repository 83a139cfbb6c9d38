package org.scmlink.internal.waveform;

import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.random.Keys;

/**
 * OFDM with a cyclic prefix and a unitary FFT. A use is one subcarrier of one symbol. In a block of pilot symbols each
 * antenna has a comb of subcarriers to itself.
 */
public record Ofdm(int subcarriers, int used, int prefix) implements Waveform {
    private static final int MOST_SUBCARRIERS = 8192;
    public static final CountKey SUBCARRIERS =
            Key.at("link.subcarriers", "The size of the FFT, F.").count(64L, 4, MOST_SUBCARRIERS);
    public static final CountKey USED = Key.at(
                    "link.used_subcarriers",
                    "The subcarriers that carry uses, K: all of them unless given, or an even number on both sides of an empty centre.")
            .count(null, 2, MOST_SUBCARRIERS);
    public static final CountKey PREFIX = Key.at(
                    "link.cyclic_prefix", "The samples of the cyclic prefix; a quarter of F unless given.")
            .count(null, 0, MOST_SUBCARRIERS);
    static final Recipe<Waveform> RECIPE =
            Recipe.<Waveform>of("ofdm", Ofdm::read, SUBCARRIERS, USED, PREFIX).alias("cp-ofdm");

    private static Ofdm read(Values values) {
        int size = SUBCARRIERS.readInt(values);
        int used = USED.readOr(values, size, size);
        if (used < size && (used % 2 != 0 || used / 2 > (size - 1) / 2)) {
            throw values.error(USED, "must be even, as half of them lie on each side of the centre, not " + used);
        }
        return new Ofdm(size, used, PREFIX.readOr(values, size / 4, size));
    }

    /** The frequency of a symbol's use, in subcarrier spacings from the centre. */
    public int frequency(int use) {
        return use - used / 2 + (used < subcarriers && use >= used / 2 ? 1 : 0);
    }

    @Override
    public int usesPerSymbol() {
        return used;
    }

    @Override
    public int samplesPerSymbol() {
        return subcarriers + prefix;
    }

    @Override
    public String description() {
        return "OFDM (" + used + " of " + subcarriers + " subcarriers, prefix " + prefix + ")";
    }

    @Override
    public Modem modem(int streams, int mostUses) {
        return new OfdmModem(this, streams, mostUses);
    }

    /** The antennas that share a pilot symbol, which is also the distance between the teeth of a comb. */
    public int combSpacing(int pilotUses, int antennas) {
        return (antennas - 1) / (pilotUses / used) + 1;
    }

    /** The fewest pilot symbols whose combs sample any channel within the prefix twice as densely as they must. */
    public int usualPilotSymbols(int antennas) {
        return (antennas - 1) / Math.max(1, Math.min(used / 2, subcarriers / (2 * prefix + 1))) + 1;
    }

    @Override
    public int pilotAntenna(int pilot, int pilotUses, int antennas) {
        int spacing = combSpacing(pilotUses, antennas);
        int antenna = pilot / used % ((antennas - 1) / spacing + 1) * spacing + pilot % used % spacing;
        return antenna < antennas ? antenna : -1;
    }

    /** Equal signs would put all of a symbol's energy into a few samples. */
    @Override
    public float pilotValue(int pilot) {
        return Keys.at(0, pilot) < 0 ? -1 : 1;
    }
}
