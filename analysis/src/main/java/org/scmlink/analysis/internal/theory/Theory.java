package org.scmlink.analysis.internal.theory;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.internal.Causes;
import org.scmlink.internal.Version;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.ListedFading;
import org.scmlink.internal.fading.Motion;
import org.scmlink.internal.fading.Oscillator;
import org.scmlink.internal.scenario.LayoutResolver;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Ofdm;

/** Which scenarios the paper's theory covers, and what it says of them. */
public final class Theory {
    public static final int MAX_LABEL_BITS = 12;

    /** A curve beside a simulation is left out rather than waited for. */
    private static final double SIDE_CURVE_COST = 2e8;

    private static final double MOST_LISTED_PAIRS = 2e10;

    private Theory() {}

    /** The result fields of {@code analyze}. The capacity lemmas assume a known channel, so with CSI error they are NaN. */
    public record Result(
            double snrDb,
            double ebn0Db,
            double berUnion,
            String berUnionKind,
            double capacity,
            double capacityStandardError,
            double capacityApproximation,
            double capacityLowerBound,
            String capacityLowerBoundKind,
            Settings scenario,
            String version,
            int bitsPerUse) {}

    /** The union bound of the raw BER beside a measurement, or why it is left out. */
    public record Side(
            double berUnion,
            @Nullable String berUnionKind,
            @Nullable String berUnionOmitted) {
        public static Side omitted(String reason) {
            return new Side(Double.NaN, null, reason);
        }
    }

    /** Why the theory does not apply, if it does not. */
    public static Optional<String> gap(Settings settings) {
        if (!settings.receiver().isMaximumLikelihood(settings.alphabet())) {
            return Optional.of("the " + settings.receiver().name() + " detector; set receiver.detector=ml");
        }
        if (!settings.receiver().isCsiGiven()) {
            return Optional.of(
                    "a channel estimated from pilots; set receiver.csi=given, with channel.csi_error_variance");
        }
        if (settings.layout().code().hasWords()) {
            return Optional.of("FEC; set link.fec=none");
        }
        if (!settings.schedule().isEmpty()) {
            return Optional.of("a schedule; vary the keys instead");
        }
        if (settings.layout().waveform() instanceof Ofdm) {
            return Optional.of("OFDM, whose subcarriers and symbols can interfere; set link.waveform=single-carrier");
        }
        if (settings.channel().correlation().isComplex()) {
            return Optional.of("a complex correlation matrix");
        }
        long matrices =
                settings.channel().fading().listed().map(ListedFading::count).orElse(0);
        if (settings.channel().motion().standsStill()
                && (matrices > 1
                        || (matrices == 0 && settings.channel().fading().variance() > 0))) {
            return Optional.of(
                    "a channel that is drawn once, as it averages over all channels; let the channel change");
        }
        if (matrices > 0 && settings.channel().csiErrorVariance() > 0) {
            return Optional.of("CSI error on given matrices");
        }
        if (Math.scalb((double) matrices, 2 * settings.bitsPerUse()) > MOST_LISTED_PAIRS) {
            return Optional.of(matrices + " matrices times 4^" + settings.bitsPerUse()
                    + " pairs of labels; the limit is " + Numbers.brief(MOST_LISTED_PAIRS));
        }
        if (settings.bitsPerUse() > MAX_LABEL_BITS) {
            return Optional.of(
                    "L = " + (1 << settings.bitsPerUse()) + " labels; the limit is " + (1 << MAX_LABEL_BITS));
        }
        return Optional.empty();
    }

    public static void requireCovered(Settings settings, String name) {
        gap(settings).ifPresent(gap -> {
            throw new InputException(name + ": the theory does not cover " + gap);
        });
    }

    /** "bound" where H is known, and Gaussian or given, else "estimate", which can lie below the truth. */
    public static String unionKind(Settings settings) {
        return (settings.channel().fading().isGaussian()
                                || settings.channel().fading().listed().isPresent())
                        && settings.channel().csiErrorVariance() == 0
                ? "bound"
                : "estimate";
    }

    /** With a fresh channel at every use, which has the same mean BER and capacity, and reaches them soonest. */
    public static Settings withFreshFading(Settings settings, double snrDb) {
        return settings.with(Stream.concat(
                        Stream.concat(
                                        Stream.concat(Motion.KEYS.stream(), Oscillator.KEYS.stream()),
                                        Stream.of(
                                                LayoutResolver.FRAME_USES,
                                                LayoutResolver.PILOT_USES,
                                                LayoutResolver.PILOT_PERIOD))
                                .map(key -> key + "="),
                        Stream.of(ChannelSettings.SNR_DB + "=" + Numbers.plain(snrDb)))
                .toArray(String[]::new));
    }

    public static Side beside(Settings measured) {
        Settings settings = measured.withoutFec();
        Optional<String> gap = gap(settings);
        if (gap.isPresent()) {
            return Side.omitted("it does not cover " + gap.get().replaceFirst("; (set|vary) .*", ""));
        }
        PairwiseErrors errors = PairwiseErrors.of(settings, PairwiseErrors.EXACT);
        if (errors.cost() > SIDE_CURVE_COST) {
            return Side.omitted(
                    "it would be slow for " + (1 << settings.bitsPerUse()) + " labels; analyze computes it");
        }
        try {
            return new Side(errors.union(settings.channel().noiseVariance()), unionKind(settings), null);
        } catch (InputException fileIsGone) {
            return Side.omitted(Causes.of(fileIsGone));
        }
    }

    public static Result analyze(Settings settings, long uses, Kernel kernel) {
        PairwiseErrors errors = PairwiseErrors.of(settings, PairwiseErrors.EXACT);
        double noise = settings.channel().noiseVariance();
        boolean known = settings.channel().csiErrorVariance() == 0;
        Capacity capacity = known ? Capacity.of(settings, uses, kernel) : new Capacity(Double.NaN, Double.NaN);
        double approximation = known ? errors.capacityApproximation(noise) : Double.NaN;
        return new Result(
                settings.channel().snrDb(),
                settings.ebn0Db(),
                errors.union(noise),
                unionKind(settings),
                capacity.bits(),
                capacity.standardError(),
                approximation,
                Math.max(0, approximation - settings.rxAntennas() * Math.log(Math.E / 2) / Math.log(2)),
                known ? unionKind(settings) : "not covered",
                settings,
                Version.NUMBER,
                settings.bitsPerUse());
    }
}
