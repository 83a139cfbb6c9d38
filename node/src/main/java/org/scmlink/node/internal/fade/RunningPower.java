package org.scmlink.node.internal.fade;

/**
 * The mean power so far of the samples that are not silent. It moves only at fixed places in the stream, so it does not
 * depend on how the input was cut. Not thread-safe.
 */
final class RunningPower {
    private static final int STEP = 4096;

    /** Until it rests on a step's worth of samples, it moves sooner. */
    private static final int FIRST_STEP = 64;

    /** A sample is silent below this share of the mean. */
    private static final double SILENT = 1e-4;

    private double energy;
    private long counted;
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
            if (power > SILENT * mean) {
                energy += power;
                counted++;
            }
        }
        left -= count;
        if (left == 0) {
            mean = counted == 0 ? 0 : energy / counted;
            left = counted < STEP ? FIRST_STEP : STEP;
        }
    }
}
