package org.scmlink.link.internal.feedback;

/**
 * Foretells a reported figure D frames ahead. The last report is best on a slow channel and a long mean on a fast one, so
 * it keeps several means and takes the one that has lately been least wrong.
 */
final class Predictor {
    private static final double[] WEIGHTS = {1, 1.0 / 4, 1.0 / 32};
    private static final double ERROR_WEIGHT = 1.0 / 32;

    private final double[] means = new double[WEIGHTS.length];
    private final double[] errors = new double[WEIGHTS.length];

    /** The means after each of the last D reports. */
    private final double[][] foretold;

    private long reports;

    Predictor(int delayFrames) {
        foretold = new double[delayFrames][WEIGHTS.length];
    }

    /** {@code ahead} is D, or less where frames were skipped, so that fewer reports lay between the forecast and this one. */
    void hear(double value, int ahead) {
        double[] earlier = foretold[Math.floorMod(reports - ahead, foretold.length)];
        double[] latest = foretold[(int) (reports % foretold.length)];
        for (int mean = 0; mean < means.length; mean++) {
            double miss = reports < ahead ? 0 : value - earlier[mean];
            errors[mean] += ERROR_WEIGHT * (miss * miss - errors[mean]);
            means[mean] += Math.max(WEIGHTS[mean], 1.0 / (reports + 1)) * (value - means[mean]);
            latest[mean] = means[mean];
        }
        reports++;
    }

    /** Forgets the means, but not how far they tend to be off. */
    void restart() {
        reports = 0;
    }

    double next() {
        return means[best()];
    }

    /** How far {@link #next} has lately been off, as a share of the long mean. */
    double miss() {
        return share(errors[best()]);
    }

    /** The same for the long mean itself, which shows how much the channel moves. */
    double variation() {
        return share(errors[means.length - 1]);
    }

    private double share(double squaredError) {
        return Math.sqrt(squaredError) / Math.max(Double.MIN_NORMAL, means[means.length - 1]);
    }

    private int best() {
        int best = 0;
        for (int mean = 1; mean < means.length; mean++) {
            best = errors[mean] < errors[best] ? mean : best;
        }
        return best;
    }
}
