package org.scmlink.internal.waveform;

import java.util.function.Function;
import java.util.function.Supplier;
import org.scmlink.Kernel;

/** How uses become time samples. A symbol is the shortest run of samples that carries whole uses. */
public sealed interface Waveform permits SingleCarrier, Ofdm {
    /** For a part that has a kind for each waveform, so that the compiler lists the parts that a new one needs. */
    <T> T match(Supplier<T> singleCarrier, Function<Ofdm, T> ofdm);

    int subcarriers();

    /** The samples before each symbol, within which delayed taps do no harm. */
    int prefix();

    int usesPerSymbol();

    default int samplesPerSymbol() {
        return subcarriers() + prefix();
    }

    /** Whether uses lie side by side in frequency, so that each has an H of its own and is no span of time. */
    default boolean hasSubcarriers() {
        return subcarriers() > 1;
    }

    /** The frequency of a symbol's use, in subcarrier spacings from the centre. */
    int frequency(int use);

    /** The power of the samples, for uses of energy 1. */
    default double occupancy() {
        return (double) usesPerSymbol() / subcarriers();
    }

    /** In words; empty for the plain single carrier. */
    String description();

    /** A modem for so many antennas and at most so many uses at a time. */
    Modem modem(int streams, int mostUses, Kernel kernel);

    /** The samples of the whole symbols that hold so many uses. */
    default long samples(long uses) {
        return (uses + usesPerSymbol() - 1) / usesPerSymbol() * samplesPerSymbol();
    }
}
