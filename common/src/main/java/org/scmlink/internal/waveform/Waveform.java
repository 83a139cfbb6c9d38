package org.scmlink.internal.waveform;

/** How uses become time samples. A symbol is the shortest run of samples that carries whole uses. */
public sealed interface Waveform permits Direct, Ofdm {
    int usesPerSymbol();

    int samplesPerSymbol();

    /** In words; empty for the plain single carrier. */
    String description();

    /** A modem for so many antennas and at most so many uses at a time. */
    Modem modem(int streams, int mostUses);

    /** The samples of the whole symbols that hold so many uses. */
    default long samples(long uses) {
        return (uses + usesPerSymbol() - 1) / usesPerSymbol() * samplesPerSymbol();
    }

    /** The antenna that sends a use of a pilot block, or -1 for none. */
    int pilotAntenna(int pilot, int pilotUses, int antennas);

    /** What that antenna sends. */
    float pilotValue(int pilot);
}
