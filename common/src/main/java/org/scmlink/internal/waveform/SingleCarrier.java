package org.scmlink.internal.waveform;

import java.util.function.Function;
import java.util.function.Supplier;
import org.scmlink.Kernel;

/** A sample is a use. */
public enum SingleCarrier implements Waveform, Modem {
    WAVEFORM;

    @Override
    public <T> T match(Supplier<T> singleCarrier, Function<Ofdm, T> ofdm) {
        return singleCarrier.get();
    }

    @Override
    public int subcarriers() {
        return 1;
    }

    @Override
    public int prefix() {
        return 0;
    }

    @Override
    public int usesPerSymbol() {
        return 1;
    }

    @Override
    public int frequency(int use) {
        return 0;
    }

    @Override
    public String description() {
        return "";
    }

    @Override
    public Modem modem(int streams, int mostUses, Kernel kernel) {
        return this;
    }

    @Override
    public float[] usesOf(float[] samples) {
        return samples;
    }

    @Override
    public void modulate(int uses, float[] samples) {}

    @Override
    public void demodulate(float[] samples, int uses, ActiveUses active, double cyclesPerSample) {}

    @Override
    public double carrierOffset(float[] samples, int uses) {
        return 0;
    }
}
