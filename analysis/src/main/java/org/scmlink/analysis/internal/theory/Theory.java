package org.scmlink.analysis.internal.theory;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.Oscillator;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.LayoutResolver;
import org.scmlink.link.internal.scenario.Settings;

/** What the paper's theory says of a scenario. */
public final class Theory {

    /** A curve beside a simulation is left out rather than waited for. */
    private static final double SIDE_CURVE_COST = 2e8;

    /** The kind of a union bound that holds. */
    public static final String BOUND = "bound";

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
            Number bitsPerUse,
            int bitsPerLabel) {}

    /** The union bound of the raw BER beside a measurement, or why it is left out. */
    public record Beside(
            double berUnion,
            @Nullable String berUnionKind,
            @Nullable String berUnionOmitted) {
        public static Beside omitted(String reason) {
            return new Beside(Double.NaN, null, reason);
        }
    }

    /** Why the theory does not apply, if it does not. */
    public static Optional<String> gap(Settings settings) {
        return Coverage.gap(settings, true).map(Coverage.Gap::toString);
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
                        && !SampledChannel.isNeeded(settings)
                        && settings.channel().csiErrorVariance() == 0
                ? BOUND
                : "estimate";
    }

    /** Whether all uses of a label meet one H. The theory otherwise takes a new one for each. */
    public static boolean holdsForLabel(Settings settings) {
        ChannelSettings channel = settings.channel();
        return channel.motion().standsStill()
                || channel.coherenceUses() % settings.alphabet().usesPerLabel() == 0;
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

    public static Beside beside(Settings settings) {
        Optional<Coverage.Gap> gap = Coverage.gap(settings, false);
        if (gap.isPresent()) {
            return Beside.omitted("it does not cover " + gap.get().reason());
        }
        PairwiseErrors errors = PairwiseErrors.of(settings, PairwiseErrors.EXACT);
        if (errors.cost() > SIDE_CURVE_COST) {
            return Beside.omitted(
                    "it would be slow for " + (1 << settings.bitsPerLabel()) + " labels; analyze computes it");
        }
        try {
            return new Beside(errors.union(settings.channel().noiseVariance()), unionKind(settings), null);
        } catch (InputException fileIsGone) {
            return Beside.omitted(Causes.of(fileIsGone));
        }
    }

    public static Result analyze(Settings settings, long uses, Kernel kernel) {
        PairwiseErrors errors = PairwiseErrors.of(settings, PairwiseErrors.EXACT);
        double noise = settings.channel().noiseVariance();
        boolean known = settings.channel().csiErrorVariance() == 0;
        Capacity capacity = known ? Capacity.of(settings, uses, kernel) : new Capacity(Double.NaN, Double.NaN);
        double approximation = known
                ? errors.capacityApproximation(noise) / settings.alphabet().usesPerLabel()
                : Double.NaN;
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
                settings.alphabet().bitsPerUse(),
                settings.bitsPerLabel());
    }
}
