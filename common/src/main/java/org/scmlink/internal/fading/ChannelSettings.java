package org.scmlink.internal.fading;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Waveform;

/** The channel of a scenario. */
public record ChannelSettings(
        int rxAntennas,
        Fading fading,
        Kronecker correlation,
        Motion motion,
        Profile profile,
        Oscillator oscillator,
        double snrDb,
        double csiErrorVariance) {
    /** Each entry of each path keeps its own random process in memory. */
    private static final int MOST_PATH_ENTRIES = 8192;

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

    /** Reads all but the two noise levels, which depend on the rest of the link. {@code sent} is the covariance of the transmit antennas. */
    public static ChannelSettings read(Values values, Waveform waveform, double[][] sent) {
        Profile profile = Profiles.read(values, waveform);
        Recipe<FadingRecipe> kind = Fadings.FADING.read(values);
        if (kind.name().equals(ListedFading.IDENTITY.name())) {
            values.imply(RX_ANTENNAS, sent.length, Fadings.FADING);
        }
        int rx = RX_ANTENNAS.readInt(values);
        if (profile.paths().size() * rx * sent.length > MOST_PATH_ENTRIES) {
            throw values.error(
                    Profiles.PROFILE,
                    "has " + profile.paths().size() + " paths of " + rx * sent.length + " entries each; the limit is "
                            + MOST_PATH_ENTRIES + " in all");
        }
        Fading fading = kind.read(values).fit(rx, sent);
        return new ChannelSettings(
                rx,
                fading,
                Kronecker.read(values, fading, rx, sent.length),
                Motion.read(values, fading, waveform),
                profile,
                Oscillator.read(values),
                0,
                0);
    }

    public ChannelSettings withNoise(double newSnrDb, double newCsiErrorVariance) {
        return new ChannelSettings(
                rxAntennas, fading, correlation, motion, profile, oscillator, newSnrDb, newCsiErrorVariance);
    }

    /** The channel of one path alone. Only the first has a Rician line of sight. */
    public ChannelSettings ofPath(int path) {
        return path == 0 || isFixed()
                ? this
                : new ChannelSettings(
                        rxAntennas,
                        GaussianFading.SCATTER,
                        correlation,
                        motion,
                        profile,
                        oscillator,
                        snrDb,
                        csiErrorVariance);
    }

    /** The mean power at one receive antenna, for sent vectors of some covariance. */
    public double receivedPower(double[][] sent) {
        double first = fading.listed()
                .map(ListedFading::gain)
                .orElseGet(() -> new ChannelMoments(this, sent.length).receivedPower(sent));
        if (profile.isFlat() || isFixed()) {
            return first;
        }
        double echo = new ChannelMoments(ofPath(1), sent.length).receivedPower(sent);
        double direct = Arrays.stream(sent).flatMapToDouble(Arrays::stream).sum()
                / IntStream.range(0, sent.length).mapToDouble(m -> sent[m][m]).sum();
        return IntStream.range(0, profile.paths().size())
                .mapToDouble(path -> profile.paths().get(path).power()
                        * (profile.paths().get(path).lineOfSight() ? direct : path == 0 ? first : echo))
                .sum();
    }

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
        return fading.variance() == 0
                || fading.listed().filter(listed -> listed.count() == 1).isPresent();
    }

    /** The uses that share one matrix of the given estimate. */
    public long csiUses(Waveform waveform) {
        return waveform.usesPerSymbol() > 1 || oscillator.isPresent() ? 1 : coherenceUses();
    }
}
