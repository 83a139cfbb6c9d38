package org.scmlink.internal.fading;

import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;

/** The channel of a scenario. */
public record ChannelSettings(
        int rxAntennas, Fading fading, Kronecker correlation, Motion motion, double snrDb, double csiErrorVariance) {
    public static final CountKey RX_ANTENNAS =
            Key.at("channel.rx_antennas", "The receive antennas, N.").count(4L, 1, 64);
    public static final NumberKey SNR_DB = Key.at(
                    "channel.snr_db",
                    "The energy sent in one use over the noise variance of one receive antenna (Es/N0), in decibels.")
            .live()
            .numberOrInfinity(20.0, -100, 400);
    public static final NumberKey EBN0_DB = Key.at("channel.ebn0_db", "The same for one information bit (Eb/N0).")
            .live()
            .insteadOf(SNR_DB)
            .numberOrInfinity(null, -100, 400);
    public static final NumberKey CSI_ERROR_VARIANCE = Key.at(
                    "channel.csi_error_variance",
                    "The variance of the error in each entry of the given channel estimate, γ².")
            .live()
            .number(0.0, 0, 1000);

    public static double readSnrDb(Values values, double informationBitsPerUse) {
        return values.hasInstead(EBN0_DB)
                ? EBN0_DB.read(values) + 10 * StrictMath.log10(informationBitsPerUse)
                : SNR_DB.read(values);
    }

    public double noiseVariance() {
        return StrictMath.pow(10, -snrDb / 10);
    }

    public long coherenceUses() {
        return motion.coherenceUses();
    }

    public double doppler() {
        return motion.doppler();
    }

    /** Whether H is the same at every use. */
    public boolean isFixed() {
        return fading.variance() == 0;
    }
}
