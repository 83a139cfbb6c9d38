package org.scmlink.receiver.internal.estimator;

import java.util.Arrays;
import org.scmlink.internal.alphabet.Alphabet;

/** How the error of an estimate changes along a pilot period, and with it the scale of the soft output. */
public final class Confidence {
    /** Soft output is limited to this size. */
    public static final float LARGEST_LLR = 1e4f;

    /** Without noise every LLR saturates, but stays finite. */
    public static final double LEAST_VARIANCE = 1e-20;

    private final double errorVariance;
    private final int period;
    private final float[] weights;

    /** Where in the period each weight stops to hold. */
    private final int[] ends;

    /** The same at every use. */
    public Confidence(double errorVariance) {
        this.errorVariance = errorVariance;
        period = 1;
        weights = new float[0];
        ends = new int[0];
    }

    /** {@code errorVariances} part a period evenly. */
    Confidence(double[] errorVariances, int period, double noiseVariance) {
        this.period = period;
        errorVariance = Arrays.stream(errorVariances).average().orElseThrow();
        weights = new float[errorVariances.length];
        ends = new int[weights.length];
        for (int part = 0; part < weights.length; part++) {
            ends[part] = (int) (((part + 1L) * period + weights.length - 1) / weights.length);
            weights[part] = (float) ((noiseVariance + errorVariance + LEAST_VARIANCE)
                    / (noiseVariance + errorVariances[part] + LEAST_VARIANCE));
        }
    }

    /** The mean squared error of {@code Ĥx} at one antenna, which acts on a detector as more noise. */
    public double errorVariance() {
        return errorVariance;
    }

    /** Turns LLRs for the mean error into those for each use's own. */
    public void weigh(long firstUse, int uses, float[] llrs, Alphabet alphabet) {
        if (weights.length == 0 || llrs.length == 0) {
            return;
        }
        int usesPerLabel = alphabet.usesPerLabel();
        int bitsPerLabel = alphabet.bits();
        int periodStart = (int) -(firstUse % period);
        int part = (int) ((long) -periodStart * weights.length / period);
        for (int bit = 0, use = 0; use < uses; ) {
            use = Math.min(uses, periodStart + ends[part]);
            float weight = weights[part];
            for (int end = (usesPerLabel == 1 ? use : use / usesPerLabel) * bitsPerLabel; bit < end; bit++) {
                float llr = llrs[bit] * weight;
                llrs[bit] = Math.abs(llr) > LARGEST_LLR ? Math.copySign(LARGEST_LLR, llr) : llr;
            }
            if (++part == weights.length) {
                part = 0;
                periodStart += period;
            }
        }
    }
}
