package org.scmlink.link.internal.count;

import org.apache.commons.math3.distribution.GammaDistribution;

/** The 95 % interval of Fay and Feuer for a weighted sum of rare events. */
public record GammaInterval(double low, double high) {
    /** The upper end allows for one more event of the size {@code worst}. */
    public static GammaInterval of(double total, double variance, double worst) {
        return new GammaInterval(
                total == 0 ? 0 : quantile(0.025, total, variance),
                quantile(0.975, total + worst, (total == 0 ? 0 : variance) + worst * worst));
    }

    private static double quantile(double probability, double mean, double variance) {
        double shape = mean * mean / variance;
        if (shape > 1000) {
            // Wilson and Hilferty's approximation is as good here, and needs no root search.
            double spread = 1 / (9 * shape);
            return mean * Math.pow(1 - spread + Math.copySign(1.959964, probability - 0.5) * Math.sqrt(spread), 3);
        }
        return new GammaDistribution(null, shape, 1).inverseCumulativeProbability(probability) * variance / mean;
    }
}
