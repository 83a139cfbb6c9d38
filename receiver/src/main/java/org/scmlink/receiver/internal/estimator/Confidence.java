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

    /** The same at every use. */
    public Confidence(double errorVariance) {
        this.errorVariance = errorVariance;
        period = 1;
        weights = new float[0];
    }

    /** {@code errorVariances} part a period evenly. */
    Confidence(double[] errorVariances, int period, double noiseVariance) {
        this.period = period;
        errorVariance = Arrays.stream(errorVariances).average().orElseThrow();
        weights = new float[errorVariances.length];
        for (int part = 0; part < weights.length; part++) {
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
        int usesPerLabel = alphabet.usesPerLabel();
        int bitsPerLabel = alphabet.bits();
        for (int use = 0, end; weights.length > 0 && llrs.length > 0 && use < uses; use = end) {
            long position = (firstUse + use) % period;
            int part = (int) (position * weights.length / period);
            end = (int) Math.min(uses, use - position + ((part + 1L) * period + weights.length - 1) / weights.length);
            scale(llrs, use / usesPerLabel * bitsPerLabel, end / usesPerLabel * bitsPerLabel, weights[part]);
        }
    }

    private static void scale(float[] llrs, int from, int to, float weight) {
        for (int bit = from; bit < to; bit++) {
            float llr = llrs[bit] * weight;
            llrs[bit] = Math.abs(llr) > LARGEST_LLR ? Math.copySign(LARGEST_LLR, llr) : llr;
        }
    }
}
