package org.scmlink.internal.waveform;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.scmlink.Kernel;
import org.scmlink.internal.fft.Fft;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.tile.Tiles;

/**
 * OFDM with a cyclic prefix and a unitary FFT. A use is one subcarrier of one symbol.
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

    @Override
    public <T> T match(Supplier<T> singleCarrier, Function<Ofdm, T> ofdm) {
        return ofdm.apply(this);
    }

    /** Puts the uses of one antenna's symbol into their bins, and empties the others. */
    public void toBins(float[] uses, int streams, int stream, int firstUse, Fft fft) {
        int lower = used / 2;
        int end = Fft.FIRST + frequency(used - 1) + 1;
        Arrays.fill(fft.re, end, Fft.FIRST + subcarriers - lower, 0);
        Arrays.fill(fft.im, end, Fft.FIRST + subcarriers - lower, 0);
        fft.re[Fft.FIRST] = 0;
        fft.im[Fft.FIRST] = 0;
        Tiles.toParts(uses, streams, stream, firstUse, lower, fft.re, fft.im, Fft.FIRST + subcarriers - lower);
        Tiles.toParts(
                uses, streams, stream, firstUse + lower, used - lower, fft.re, fft.im, Fft.FIRST + frequency(lower));
    }

    /** The reverse of {@link #toBins}. */
    public void fromBins(Fft fft, float[] uses, int streams, int stream, int firstUse) {
        int lower = used / 2;
        Tiles.fromParts(fft.re, fft.im, Fft.FIRST + subcarriers - lower, uses, streams, stream, firstUse, lower);
        Tiles.fromParts(
                fft.re, fft.im, Fft.FIRST + frequency(lower), uses, streams, stream, firstUse + lower, used - lower);
    }

    @Override
    public int frequency(int use) {
        return use - used / 2 + (used < subcarriers && use >= used / 2 ? 1 : 0);
    }

    @Override
    public int usesPerSymbol() {
        return used;
    }

    @Override
    public String description() {
        return "OFDM (" + used + " of " + subcarriers + " subcarriers, prefix " + prefix + ")";
    }

    @Override
    public Modem modem(int streams, int mostUses, Kernel kernel) {
        return new OfdmModem(this, streams, mostUses, kernel);
    }
}
