package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Waveform;

/**
 * A channel. It needs no scheme, and knows of a link only what {@link ChannelInput} says.
 */
public record ChannelSettings(
        long seed,
        ChannelInput input,
        int rxAntennas,
        Fading fading,
        Kronecker correlation,
        Motion motion,
        Profile profile,
        Geometry geometry,
        Oscillator oscillator,
        ForeignStream stream,
        Hardware hardware,
        Conditions conditions) {

    /** Each entry of each path keeps its own random process in memory. */
    private static final int MOST_PATH_ENTRIES = 8192;

    private static final double LEAST_LOSS_DB = 20;
    private static final int ENOUGH_PASSES = 100;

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

    public static final List<Key> KEYS = Stream.<List<Key>>of(
                    List.of(RX_ANTENNAS, Fadings.FADING, Profiles.PROFILE),
                    Kronecker.KEYS,
                    Geometry.KEYS,
                    List.of(SNR_DB, EBN0_DB),
                    Motion.KEYS,
                    Oscillator.KEYS,
                    List.of(CSI_ERROR_VARIANCE, Gains.GAIN),
                    Interferers.KEYS,
                    ForeignStream.KEYS)
            .flatMap(List::stream)
            .toList();

    /**
     * What differs between the stretches of one channel.
     *
     * @param drops null for one endless channel
     */
    public record Conditions(
            double snrDb,
            double csiErrorVariance,
            Gains gains,
            Interferers interferers,
            PhaseOrigin origin,
            @Nullable Drops drops) {}

    /** Reads all but the two noise levels, which depend on the rest of a link. */
    public static ChannelSettings read(Values values, long seed, ChannelInput input, Hardware hardware) {
        Profile taps = Profiles.read(values, input);
        Recipe<FadingRecipe> kind = Fadings.FADING.read(values);
        if (kind.equals(ListedFading.IDENTITY)) {
            values.imply(RX_ANTENNAS, input.antennas(), Fadings.FADING);
        }
        int rx = RX_ANTENNAS.readInt(values);
        Fading fading = kind.read(values).fit(rx, input);
        Profile profile = fading.listed().flatMap(ListedFading::taps).orElse(taps);
        if (profile.paths().size() * rx * input.antennas() > MOST_PATH_ENTRIES) {
            throw values.error(
                    taps.isFlat() ? FileFading.FILE : Profiles.PROFILE,
                    "has " + profile.paths().size() + " paths of " + rx * input.antennas()
                            + " entries each; the limit is " + MOST_PATH_ENTRIES + " in all");
        }
        Geometry geometry = Geometry.read(values, profile, rx, input.antennas());
        if (geometry.isClustered()) {
            profile = profile.withPowers(ClusterFields.of(geometry)::share);
        }
        ForeignStream stream = ForeignStream.read(values, input);
        return new ChannelSettings(
                seed,
                input,
                rx,
                fading,
                Kronecker.read(values, fading, rx, input.antennas()),
                Motion.read(values, fading, input.symbols()),
                profile.later(stream.delay() - stream.bufferedDelay()),
                geometry,
                Oscillator.read(values),
                stream,
                hardware,
                new Conditions(
                        0,
                        0,
                        Gains.read(values, rx, input.antennas()),
                        Interferers.read(values, fading),
                        PhaseOrigin.START,
                        null));
    }

    public static double readSnrDb(Values values, double informationBitsPerUse) {
        return values.hasInstead(EBN0_DB)
                ? EBN0_DB.read(values) + 10 * StrictMath.log10(informationBitsPerUse)
                : SNR_DB.read(values);
    }

    public ChannelSettings withLevels(double snrDb, double errorVariance, Gains gains) {
        return with(fading, profile, new Conditions(snrDb, errorVariance, gains, interferers(), origin(), drops()));
    }

    /** The same channel at another place in its fading. */
    public ChannelSettings placed(PhaseOrigin origin, @Nullable Drops drops) {
        return with(
                fading, profile, new Conditions(snrDb(), csiErrorVariance(), gains(), interferers(), origin, drops));
    }

    public ChannelSettings withSir(double sirDb) {
        return with(
                fading,
                profile,
                new Conditions(
                        snrDb(),
                        csiErrorVariance(),
                        gains(),
                        new Interferers(interferers().count(), sirDb),
                        origin(),
                        drops()));
    }

    public ChannelSettings withGains(Gains gains) {
        return withLevels(snrDb(), csiErrorVariance(), gains);
    }

    public ChannelSettings with(Fading law, Profile taps, Conditions now) {
        return new ChannelSettings(
                seed, input, rxAntennas, law, correlation, motion, taps, geometry, oscillator, stream, hardware, now);
    }

    public double snrDb() {
        return conditions.snrDb;
    }

    public double csiErrorVariance() {
        return conditions.csiErrorVariance;
    }

    public Gains gains() {
        return conditions.gains;
    }

    public Interferers interferers() {
        return conditions.interferers;
    }

    public PhaseOrigin origin() {
        return conditions.origin;
    }

    public @Nullable Drops drops() {
        return conditions.drops;
    }

    /** Whether the channel returns its input as it is. */
    public boolean isWire() {
        return disturbance() == 0
                && gains().isUnity()
                && !gains().hasRamp()
                && profile.isFlat()
                && !oscillator.isPresent()
                && hardware.isIdeal()
                && fading.listed().filter(ListedFading::isIdentity).isPresent();
    }

    /** The channel of one path alone. Only the first has a Rician line of sight. */
    public ChannelSettings ofPath(int path) {
        return with(
                fading.listed()
                        .<Fading>map(listed -> listed.ofPath(path))
                        .orElse(path == 0 || isFixed() ? fading : GaussianFading.SCATTER),
                profile,
                conditions);
    }

    public int txAntennas() {
        return input.antennas();
    }

    public int entries() {
        return txAntennas() * rxAntennas;
    }

    public Waveform waveform() {
        return input.symbols();
    }

    public ChannelMoments moments() {
        return new ChannelMoments(this);
    }

    /** The mean power at one receive antenna, for samples of power 1 that enter the paths with some covariance. */
    public double receivedPower(double[][] sent) {
        if (gains().isUniform()) {
            return gains().meanPower() * powerOf(sent);
        }
        double total = 0;
        for (int n = 0; n < rxAntennas; n++) {
            double[][] scaled = new double[sent.length][sent.length];
            for (int m = 0; m < sent.length; m++) {
                for (int k = 0; k < sent.length; k++) {
                    scaled[m][k] = sent[m][k]
                            * gains().amplitudes().get(m * rxAntennas + n)
                            * gains().amplitudes().get(k * rxAntennas + n);
                }
            }
            total += trace(scaled) == 0 ? 0 : trace(scaled) / trace(sent) * powerOf(scaled);
        }
        return total / rxAntennas;
    }

    /** The same at a gain of 0 dB. */
    public double nominalPower() {
        return powerOf(input.covariance().get());
    }

    private static double trace(double[][] matrix) {
        return IntStream.range(0, matrix.length).mapToDouble(m -> matrix[m][m]).sum();
    }

    private double powerOf(double[][] sent) {
        return input.arrayGain().getAsDouble() * unprecodedPowerOf(sent);
    }

    private double unprecodedPowerOf(double[][] sent) {
        if (geometry.isClustered()) {
            double[][] form = ClusterFields.of(geometry).txForm();
            return ChannelMoments.meanForm(sent, (m, k) -> form[m][k]);
        }
        double first = fading.listed()
                .map(ListedFading::gain)
                .orElseGet(() -> geometry.isSteered()
                        ? moments().meanPower() * LineOfSight.ofMean(this).power(sent)
                                + moments().scatteredPower(sent)
                        : moments().receivedPower(sent));
        if (profile.isFlat() || isFixed() || fading.listed().isPresent()) {
            return first * coherentGain();
        }
        double later = ofPath(1).moments().receivedPower(sent);
        double direct = geometry.isSteered()
                ? LineOfSight.ofTap(this).power(sent)
                : Arrays.stream(sent).flatMapToDouble(Arrays::stream).sum() / trace(sent);
        return IntStream.range(0, profile.paths().size())
                .mapToDouble(path -> profile.paths().get(path).power()
                        * (profile.paths().get(path).lineOfSight() ? direct : path == 0 ? first : later))
                .sum();
    }

    /**
     * The path loss that a file leaves in, in whole tens of decibels. Every limit on the SNR moves by it. It is 0 for an
     * ordinary channel.
     */
    public double lossDb() {
        double loss = fading.listed()
                .filter(listed -> listed.gain() > 0)
                .map(listed -> -10 * StrictMath.log10(listed.gain()))
                .orElse(0.0);
        return Math.abs(loss) < LEAST_LOSS_DB ? 0 : 10 * Math.rint(loss / 10);
    }

    /** Paths that do not fade add by their amplitudes. This is the factor by which that changes the power within the band. */
    public double coherentGain() {
        return profile.isFlat()
                        || !isFixed()
                        || fading.listed().flatMap(ListedFading::taps).isPresent()
                ? 1
                : profile.coherentGain(input);
    }

    /** For an input of power 1. */
    public double noiseVariance() {
        return stream.oversampling() * StrictMath.pow(10, -snrDb() / 10);
    }

    /** The mean power of all interferers at one receive antenna, on the scale of the noise variance. */
    public double interferencePower() {
        return stream.oversampling() * StrictMath.pow(10, -interferers().sirDb() / 10);
    }

    /** Noise and interference together. */
    public double disturbance() {
        return noiseVariance() + interferencePower();
    }

    /** Whether neither the channel nor that of an interferer ever changes. */
    public boolean isAllFixed() {
        return isFixed() && !interferers().isPresent();
    }

    public long coherenceUses() {
        return motion.coherenceUses();
    }

    public double doppler() {
        return motion.doppler();
    }

    /** 0 for a channel that does not move, and infinite for one that stands still for now. */
    public double usesPerDopplerCycle() {
        return motion.moves()
                ? waveform().usesPerSymbol() / (doppler() * waveform().samplesPerSymbol())
                : 0;
    }

    /** Whether the channel never changes in time. */
    public boolean isFixed() {
        return fading.variance() == 0
                || fading.listed().filter(listed -> listed.count() == 1).isPresent();
    }

    /** The uses that go once through a file of several channels; 0 for any other channel. */
    public double usesOfFile() {
        return fading.listed()
                .filter(listed -> listed.count() > 1)
                .map(listed -> (double) listed.count() * coherenceUses())
                .orElse(0.0);
    }

    /** The fewest uses, from some on, in which all channels of a file weigh alike to within a hundredth. */
    public long usesToCoverFile(long uses) {
        double pass = usesOfFile();
        return pass == 0 || uses >= ENOUGH_PASSES * pass ? uses : (long) (Math.ceil(uses / pass) * pass);
    }

    /** The uses that share one matrix of the given estimate. */
    public long csiUses() {
        return waveform().hasSubcarriers() || oscillator.isPresent() ? 1 : coherenceUses();
    }
}
