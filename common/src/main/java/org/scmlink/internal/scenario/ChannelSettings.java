package org.scmlink.internal.scenario;

import org.scmlink.internal.signal.Fading;

/** The channel of a scenario. {@code kFactor} is linear; it, {@code m} and {@code doppler} are 0 where unused. */
public record ChannelSettings(
        int rxAntennas,
        Fading fading,
        double kFactor,
        double m,
        double rxCorrelation,
        double txCorrelation,
        boolean correlateMean,
        double snrDb,
        long coherenceUses,
        double csiErrorVariance,
        double doppler) {

    public double noiseVariance() {
        return StrictMath.pow(10, -snrDb / 10);
    }
}
