package org.scmlink.analysis.internal.theory;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ListedFading;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.link.internal.scenario.Settings;

/** The paper's Lemma 1 by Monte Carlo, over the link's own channel matrices and noise. */
public record Capacity(double bits, double standardError) {
    /** Above this, the rounding of H to floats would stand out from the noise. */
    private static final double HIGHEST_SNR_DB = 100;

    /** The SNR at which the capacity is computed. */
    public static double snrDb(Settings scenario) {
        return Math.min(
                HIGHEST_SNR_DB + scenario.channel().lossDb(), scenario.channel().snrDb());
    }

    public static Capacity of(Settings scenario, long leastUses, Kernel kernel) {
        // Every matrix of a file counts alike.
        long uses = leastUses
                + Math.floorMod(
                        -leastUses,
                        scenario.channel()
                                .fading()
                                .listed()
                                .map(ListedFading::count)
                                .orElse(1));
        Settings settings = Theory.withFreshFading(scenario, snrDb(scenario));
        ChannelDraws draws = new ChannelDraws(settings, Theory.holdsForLabel(scenario), kernel);
        Likelihoods likelihoods = new Likelihoods(settings);
        int span = settings.alphabet().usesPerLabel();
        double noiseVariance = settings.channel().noiseVariance();
        double[] x = new double[2 * settings.txAntennas() * span];
        long labels = SeedHash.of(settings.seed(), Purpose.LABELS);
        double sum = 0;
        double squares = 0;
        for (long use = 0; use < uses; use++) {
            int sent = (int) (SeedHash.at(labels, use) >>> -settings.bitsPerLabel());
            draws.load(use, likelihoods);
            settings.alphabet().vector(sent, x);
            likelihoods.addProduct(x, likelihoods.r);
            double lost = equivocation(likelihoods.exponents(noiseVariance), sent);
            sum += lost;
            squares += lost * lost;
        }
        double mean = sum / uses;
        return new Capacity(
                (settings.bitsPerLabel() - mean) / span,
                Math.sqrt(Math.max(0, squares / uses - mean * mean) / (uses - 1)) / span);
    }

    /** {@code log2 Σ_j p(r | x_j) / p(r | x_sent)} for one label. */
    private static double equivocation(double[] exponents, int sent) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double exponent : exponents) {
            largest = exponent > largest ? exponent : largest;
        }
        double sum = 0;
        for (double exponent : exponents) {
            sum += exponent > largest - Likelihoods.NEGLIGIBLE_EXPONENT ? Math.exp(exponent - largest) : 0;
        }
        return (Math.log(sum) + largest - exponents[sent]) / Math.log(2);
    }
}
