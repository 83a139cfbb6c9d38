package org.scmlink.analysis.internal.design;

import java.util.function.DoubleUnaryOperator;
import org.scmlink.analysis.internal.theory.PairwiseErrors;
import org.scmlink.internal.scenario.Settings;

/** The SNR at which a codebook's union bound meets a target BER. */
public final class SnrNeed {
    static final double HIGHEST_DB = 100;

    private static final double LOWEST_DB = -40;
    private static final double PRECISION_DB = 1e-4;

    private SnrNeed() {}

    static double noiseVariance(double snrDb) {
        return Math.pow(10, -snrDb / 10);
    }

    /** Infinite if the BER has a floor above the target. */
    public static double of(Settings settings, double targetBer) {
        PairwiseErrors errors = new PairwiseErrors(settings, PairwiseErrors.EXACT);
        return of(snrDb -> errors.union(settings.codebook().words(), noiseVariance(snrDb)), targetBer);
    }

    static double of(DoubleUnaryOperator berAtSnr, double targetBer) {
        double low = LOWEST_DB;
        double high = HIGHEST_DB;
        if (berAtSnr.applyAsDouble(high) > targetBer) {
            return Double.POSITIVE_INFINITY;
        }
        while (high - low > PRECISION_DB) {
            double middle = (low + high) / 2;
            if (berAtSnr.applyAsDouble(middle) > targetBer) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
