package org.scmlink.internal.waveform;

/** Turns tiles of uses into tiles of time samples, and back. Not thread-safe. */
public interface Modem {
    /** The array that holds the uses of some samples: the samples themselves, where each is a use. */
    float[] usesOf(float[] samples);

    /** Writes the samples of what stands in {@link #usesOf}. */
    void modulate(int uses, float[] samples);

    /** Fills {@link #usesOf}. It removes a carrier offset within each symbol, and leaves the phase at the symbol's middle. */
    void demodulate(float[] samples, int uses, ActiveUses active, double cyclesPerSample);

    /** The carrier offset that some samples show, in cycles per sample; 0 if the waveform cannot tell. */
    double carrierOffset(float[] samples, int uses);
}
