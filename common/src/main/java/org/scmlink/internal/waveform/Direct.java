package org.scmlink.internal.waveform;

/** A sample is a use. */
public enum Direct implements Waveform, Modem {
    SINGLE_CARRIER,
    /** Someone else's samples, of which only the channel stage sees anything. */
    FOREIGN;

    @Override
    public int usesPerSymbol() {
        return 1;
    }

    @Override
    public int samplesPerSymbol() {
        return 1;
    }

    @Override
    public String description() {
        return "";
    }

    @Override
    public Modem modem(int streams, int mostUses) {
        return this;
    }

    @Override
    public int pilotAntenna(int pilot, int pilotUses, int antennas) {
        return pilot % antennas;
    }

    @Override
    public float pilotValue(int pilot) {
        return 1;
    }

    @Override
    public float[] usesOf(float[] samples) {
        return samples;
    }

    @Override
    public void modulate(int uses, float[] samples) {}

    @Override
    public void demodulate(float[] samples, int uses, double cyclesPerSample) {}

    @Override
    public double carrierOffset(float[] samples, int uses) {
        return 0;
    }
}
