package org.scmlink.internal.estimator;

import org.apache.commons.math3.special.BesselJ;
import org.scmlink.internal.scenario.FrameLayout;

/** What a straight line between two pilot blocks does to the estimate of a moving channel, averaged over the data uses. */
record Interpolation(double noiseGain, double missedShare) {
    private static final int MOST_SAMPLES = 32;

    /** Beyond this, J0 is as good as zero. */
    private static final double FAR_RADIANS = 1000;

    static Interpolation of(FrameLayout layout, int antennas, double doppler) {
        int positions = Math.min(MOST_SAMPLES, layout.dataPerPeriod());
        double period = layout.pilotPeriod();
        double noise = 0;
        double missed = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            double centre = antenna + (layout.pilotUses() - antennas) / 2.0;
            for (int position = 0; position < positions; position++) {
                double later =
                        (layout.pilotUses() - 0.5 + (position + 0.5) * layout.dataPerPeriod() / positions - centre)
                                / period;
                double earlier = 1 - later;
                noise += earlier * earlier + later * later;
                missed += 2
                        * (earlier * decay(doppler * later * period)
                                + later * decay(doppler * earlier * period)
                                - earlier * later * decay(doppler * period));
            }
        }
        return new Interpolation(noise / (antennas * positions), Math.max(0, missed) / (antennas * positions));
    }

    /** {@code 1 − J0(2π cycles)}, by its series where the difference would cancel. */
    private static double decay(double cycles) {
        double x = 2 * Math.PI * cycles;
        return x < 0.01 ? x * x / 4 * (1 - x * x / 16) : x > FAR_RADIANS ? 1 : 1 - BesselJ.value(0, x);
    }
}
