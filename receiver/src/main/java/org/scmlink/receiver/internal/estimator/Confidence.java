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

    /** The weight of each LLR, for a run that starts at {@link #spreadFrom} in a period. Frames all start alike. */
    private float[] factors = {};

    private long spreadFrom;
    private int spreadUses;
    private int spreadBits;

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

    private Confidence(Confidence other, double factor) {
        errorVariance = factor * other.errorVariance;
        period = other.period;
        weights = other.weights;
    }

    /** The same course, behind a filter that lowers the error with the noise. */
    public Confidence scaled(double factor) {
        return new Confidence(this, factor);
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
        int bits = uses / alphabet.usesPerLabel() * alphabet.bits();
        if (uses > spreadUses || firstUse % period != spreadFrom || alphabet.bits() != spreadBits) {
            spread(firstUse % period, uses, alphabet);
        }
        scale(llrs, factors, bits);
    }

    private void spread(long position, int uses, Alphabet alphabet) {
        spreadFrom = position;
        spreadUses = uses;
        spreadBits = alphabet.bits();
        int labels = uses / alphabet.usesPerLabel();
        // It only grows, as a link that adapts changes its alphabet often.
        if (factors.length < labels * alphabet.bits()) {
            factors = new float[labels * alphabet.bits()];
        }
        for (int label = 0; label < labels; label++) {
            long lastUse = position + (label + 1L) * alphabet.usesPerLabel() - 1;
            float weight = weights[(int) (lastUse % period * weights.length / period)];
            Arrays.fill(factors, label * alphabet.bits(), (label + 1) * alphabet.bits(), weight);
        }
    }

    private static void scale(float[] llrs, float[] factors, int bits) {
        for (int bit = 0; bit < bits; bit++) {
            llrs[bit] = Math.max(-LARGEST_LLR, Math.min(LARGEST_LLR, llrs[bit] * factors[bit]));
        }
    }
}
