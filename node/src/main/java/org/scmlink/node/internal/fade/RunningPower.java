package org.scmlink.node.internal.fade;

/**
 * The mean power so far of the samples that are neither silent nor a glitch. Both are judged against all samples so far,
 * which are tallied by octave of power. The mean moves only at fixed places in the stream, so it does not depend on how
 * the input was cut. Not thread-safe.
 */
final class RunningPower {
    private static final int STEP = 4096;

    /** Until it rests on a step's worth of samples, it moves sooner. */
    private static final int FIRST_STEP = 64;

    /** A sample is silent below this share of the mean. */
    private static final double SILENT = 1e-4;

    /** A glitch has no more samples than one in this many, within two limits. More are a burst of signal. */
    private static final int GLITCH_ONE_IN = 32;

    private static final int SHORT_GLITCH = 16;
    private static final int LONG_GLITCH = 1024;

    /** A glitch stands more than so many octaves above all other samples, which no signal's own peaks do. */
    private static final int PEAK_OCTAVES = 4;

    /** The square of a float lies within so many octaves of 1. */
    private static final int MOST_OCTAVES = 300;

    private final double[] energies = new double[2 * MOST_OCTAVES];
    private final long[] counts = new long[energies.length];
    private long heard;
    private double mean;
    private int left = FIRST_STEP;

    /** 0 until there has been a signal. */
    double mean() {
        return mean;
    }

    /** The samples for which {@link #mean} still holds. */
    int left() {
        return left;
    }

    void take(float[][] in, int count) {
        for (int at = 0; at < 2 * count; at += 2) {
            double power = 0;
            for (float[] pairs : in) {
                power += (double) pairs[at] * pairs[at] + (double) pairs[at + 1] * pairs[at + 1];
            }
            // A delay between samples can carry the largest floats to infinity.
            if (power > 0 && Double.isFinite(power)) {
                int octave = Math.getExponent(power) + MOST_OCTAVES;
                energies[octave] += power;
                counts[octave]++;
                heard++;
            }
        }
        left -= count;
        if (left == 0) {
            update();
        }
    }

    private void update() {
        double energy = 0;
        long counted = 0;
        for (int octave = highestOctave(); octave >= 0; octave--) {
            if (energies[octave] * counted >= SILENT * energy * counts[octave]) {
                energy += energies[octave];
                counted += counts[octave];
            }
        }
        mean = counted == 0 ? 0 : energy / counted;
        left = counted < STEP && heard < GLITCH_ONE_IN * LONG_GLITCH ? FIRST_STEP : STEP;
    }

    /** The highest that holds no glitch; negative while all samples may be one. */
    private int highestOctave() {
        long spare = Math.max(SHORT_GLITCH, Math.min(LONG_GLITCH, heard / GLITCH_ONE_IN));
        for (int octave = counts.length - 1; octave >= 0; octave--) {
            spare -= counts[octave];
            if (spare < 0) {
                return Math.min(counts.length - 1, octave + PEAK_OCTAVES);
            }
        }
        return -1;
    }
}
