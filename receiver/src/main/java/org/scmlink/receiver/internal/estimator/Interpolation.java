package org.scmlink.receiver.internal.estimator;

import org.apache.commons.math3.special.BesselJ;
import org.scmlink.internal.frame.PilotPattern;

/**
 * What a straight line between two pilot blocks does to the estimate of a moving channel at one use.
 *
 * @param noiseGain the factor on the variance that noise gives an estimate
 * @param missedShare the share of the fading's power that the line misses
 * @param shrinkShare the part of that share by which the estimate is merely too small
 */
record Interpolation(double noiseGain, double missedShare, double shrinkShare) {
    /** Beyond this, J0 is as good as zero. */
    private static final double FAR_RADIANS = 1000;

    /** At a position in the pilot period, averaged over the antennas, whose pilots come in turn. */
    static Interpolation at(double position, PilotPattern pilots, double doppler) {
        int antennas = pilots.ports();
        double cycles = doppler * pilots.period();
        double noise = 0;
        double missed = 0;
        double shrink = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            double later = (position - antenna - (pilots.blockUses() - antennas) / 2.0) / pilots.period();
            double earlier = 1 - later;
            double loss = earlier * decay(cycles * later) + later * decay(cycles * earlier);
            noise += earlier * earlier + later * later;
            missed += 2 * (loss - earlier * later * decay(cycles));
            shrink += loss * loss;
        }
        return new Interpolation(
                noise / antennas, Math.max(0, missed) / antennas, Math.min(shrink, Math.max(0, missed)) / antennas);
    }

    /** {@code 1 − J0(2π cycles)}, by its series where the difference would cancel. */
    private static double decay(double cycles) {
        double x = 2 * Math.PI * Math.abs(cycles);
        return x < 0.01 ? x * x / 4 * (1 - x * x / 16) : x > FAR_RADIANS ? 1 : 1 - BesselJ.value(0, x);
    }
}
