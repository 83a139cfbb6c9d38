package org.scmlink.channel.internal.paths;

import java.util.Arrays;

/**
 * The unit-energy filter whose output has the autocorrelation J0 under a Gaussian taper 32 Doppler cycles wide. The taper
 * rounds off the poles of the Clarke spectrum, which no finite filter can have.
 */
final class ClarkeFilter {
    static final int KNOTS_PER_CYCLE = 6;
    static final int LENGTH = 897;

    private static final double TAPER_CYCLES = 32;
    private static final int BINS = 2048;
    private static final int ARRIVAL_ANGLES = 1024;
    private static final float[] TAPS = design();

    private ClarkeFilter() {}

    static float[] taps() {
        return TAPS.clone();
    }

    private static float[] design() {
        double blur = BINS / (2 * Math.PI * TAPER_CYCLES * KNOTS_PER_CYCLE);
        double[] spectrum = new double[BINS / 2];
        for (int angle = 0; angle < ARRIVAL_ANGLES; angle++) {
            double shift = StrictMath.cos(Math.PI * (angle + 0.5) / ARRIVAL_ANGLES) * BINS / KNOTS_PER_CYCLE;
            for (int bin = (int) Math.max(0, shift - 10 * blur); bin < shift + 10 * blur; bin++) {
                spectrum[bin] += StrictMath.exp(-(bin - shift) * (bin - shift) / (2 * blur * blur));
            }
        }
        double[] cosine = new double[BINS];
        Arrays.setAll(cosine, step -> StrictMath.cos(2 * Math.PI * step / BINS));
        double[] response = new double[LENGTH];
        double energy = 0;
        for (int tap = 0; tap < LENGTH; tap++) {
            for (int bin = 0; bin < spectrum.length; bin++) {
                response[tap] +=
                        (bin == 0 ? 1 : 2) * Math.sqrt(spectrum[bin]) * cosine[Math.abs(tap - LENGTH / 2) * bin % BINS];
            }
            energy += response[tap] * response[tap];
        }
        float[] taps = new float[LENGTH];
        for (int tap = 0; tap < LENGTH; tap++) {
            taps[tap] = (float) (response[tap] / Math.sqrt(energy));
        }
        return taps;
    }
}
