package org.scmlink.analysis.internal.theory;

import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.internal.Json;
import org.scmlink.internal.Version;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.scenario.CsiMode;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Numbers;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Fading;

/** Which scenarios the paper's theory covers, and what it says of them. */
public final class Theory {
    public static final int MAX_LABELS = 4096;

    /** A curve beside a simulation is left out rather than waited for. */
    private static final double SIDE_CURVE_COST = 1e8;

    private Theory() {}

    /** Why the theory does not apply, if it does not. */
    public static Optional<String> gap(Settings settings) {
        if (settings.receiver().isSuboptimal()
                && settings.receiver().candidates() < settings.codebook().size()) {
            return Optional.of("the suboptimal detector; set receiver.detector=ml");
        }
        if (settings.receiver().csi() != CsiMode.GIVEN) {
            return Optional.of(
                    "a channel estimated from pilots; set receiver.csi=given, with channel.csi_error_variance");
        }
        if (settings.layout().fec() != Fec.NONE) {
            return Optional.of("FEC; set link.fec=none");
        }
        if (!settings.schedule().isEmpty()) {
            return Optional.of("a schedule; vary the keys instead");
        }
        if (1 << settings.bitsPerUse() > MAX_LABELS) {
            return Optional.of("L = " + (1 << settings.bitsPerUse()) + " labels; the limit is " + MAX_LABELS);
        }
        return Optional.empty();
    }

    public static void requireCovered(Settings settings, String name) {
        gap(settings).ifPresent(gap -> {
            throw new InputException(name + ": the theory does not cover " + gap);
        });
    }

    /** "bound" where H is Gaussian and known, else "estimate", which can lie below the truth. */
    public static String unionKind(Settings settings) {
        return isGaussian(settings) && settings.channel().csiErrorVariance() == 0 ? "bound" : "estimate";
    }

    private static boolean isGaussian(Settings settings) {
        return settings.channel().fading() != Fading.NAKAGAMI
                && settings.channel().fading() != Fading.NAKAGAMI_UNIFORM;
    }

    /** The union bound of the raw BER, to show beside a measurement; NaN where it does not apply or would be slow. */
    public static double sideUnion(Settings measured) {
        Settings settings = measured.layout().fec() == Fec.NONE
                ? measured
                : measured.with(
                        Key.FEC + "=none",
                        Key.SNR_DB + "=" + Numbers.plain(measured.channel().snrDb()));
        if (gap(settings).isPresent()) {
            return Double.NaN;
        }
        PairwiseErrors errors = new PairwiseErrors(settings, PairwiseErrors.EXACT);
        return errors.cost(settings.codebook().size()) > SIDE_CURVE_COST
                ? Double.NaN
                : errors.union(settings.codebook().words(), settings.channel().noiseVariance());
    }

    /** The result fields of {@code analyze}. The capacity lemmas assume a known channel, so with CSI error they are NaN. */
    public static Map<String, Object> analyze(Settings settings, long uses, Kernel kernel) {
        PairwiseErrors errors = new PairwiseErrors(settings, PairwiseErrors.EXACT);
        long[] words = settings.codebook().words();
        double noise = settings.channel().noiseVariance();
        boolean known = settings.channel().csiErrorVariance() == 0;
        Capacity capacity = known ? Capacity.of(settings, uses, kernel) : new Capacity(Double.NaN, Double.NaN);
        double approximation = known ? errors.capacityApproximation(words, noise) : Double.NaN;
        return Json.object(
                "snr_db", settings.channel().snrDb(),
                "ebn0_db", settings.ebn0Db(),
                "ber_union", errors.union(words, noise),
                "ber_union_kind", unionKind(settings),
                "capacity", capacity.bits(),
                "capacity_standard_error", capacity.standardError(),
                "capacity_approximation", approximation,
                "capacity_lower_bound",
                        Math.max(0, approximation - settings.rxAntennas() * Math.log(Math.E / 2) / Math.log(2)),
                "capacity_lower_bound_kind", !known ? "not covered" : isGaussian(settings) ? "bound" : "estimate",
                "scenario", settings.toMap(),
                "version", Version.NUMBER);
    }
}
