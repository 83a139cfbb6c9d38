package org.scmlink.analysis.internal.design;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.scmlink.analysis.internal.theory.PairwiseErrors;
import org.scmlink.link.internal.scenario.Settings;

/** The SNR at which a codebook's union bound meets a target BER. */
public final class SnrNeed {
    static final double HIGHEST_DB = 100;

    private static final double LOWEST_DB = -40;
    /** Answers are rounded up to this grain of under 1e-4 dB, so that codebooks of equal merit tie exactly. */
    private static final double GRAIN_DB = (HIGHEST_DB - LOWEST_DB) / (1 << 21);

    private static final int MOST_EVALUATIONS = 500;

    private SnrNeed() {}

    static double noiseVariance(double snrDb) {
        return Math.pow(10, -snrDb / 10);
    }

    /** Infinite if the BER has a floor above the target. */
    public static double of(Settings settings, double targetBer) {
        PairwiseErrors errors = PairwiseErrors.of(settings, PairwiseErrors.EXACT);
        return of(
                snrDb -> errors.union(noiseVariance(snrDb)),
                targetBer,
                settings.channel().lossDb());
    }

    /** The range of the search moves by a channel's path loss. */
    static double of(DoubleUnaryOperator berAtSnr, double targetBer, double lossDb) {
        UnivariateFunction excess =
                snrDb -> Math.log(Math.max(Double.MIN_NORMAL, berAtSnr.applyAsDouble(snrDb + lossDb)) / targetBer);
        if (excess.value(HIGHEST_DB) > 0) {
            return Double.POSITIVE_INFINITY;
        }
        double root = excess.value(LOWEST_DB) <= 0
                ? LOWEST_DB
                : new BrentSolver(1e-10).solve(MOST_EVALUATIONS, excess, LOWEST_DB, HIGHEST_DB);
        return lossDb + LOWEST_DB + GRAIN_DB * Math.max(1, Math.ceil((root - LOWEST_DB) / GRAIN_DB));
    }
}
