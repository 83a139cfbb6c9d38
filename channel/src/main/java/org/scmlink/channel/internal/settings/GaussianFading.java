package org.scmlink.channel.internal.settings;

import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.text.Numbers;

/** A line of sight plus Gaussian scatter: no fading, Rayleigh and Rician. */
public record GaussianFading(String name, String parameters, Complex mean, double variance) implements Fading {
    public static final NumberKey K_FACTOR = Key.at(
                    "channel.k_factor", "The power of the line of sight over that of the scatter, K, as a plain ratio.")
            .live()
            .number(5.0, 0, 1e6);
    static final NumberKey K_FACTOR_DB = Key.at("channel.k_factor_db", "K in decibels.")
            .live()
            .insteadOf(K_FACTOR)
            .number(null, -60, 60);

    static final Fading SCATTER = new GaussianFading("rayleigh", "", Complex.ZERO, 1);
    static final Recipe<FadingRecipe> NONE = Recipe.<FadingRecipe>of(
                    "none", values -> new GaussianFading("none", "", Complex.ONE, 0))
            .alias("awgn");
    static final Recipe<FadingRecipe> RAYLEIGH = Recipe.of("rayleigh", values -> SCATTER);
    static final Recipe<FadingRecipe> RICIAN = Recipe.<FadingRecipe>of(
                    "rician", GaussianFading::rician, K_FACTOR, K_FACTOR_DB)
            .alias("rice", "ricean");

    private static Fading rician(Values values) {
        if (values.text(K_FACTOR).matches("(?i).*db")) {
            throw values.error(K_FACTOR, "is a plain ratio; give " + values.text(K_FACTOR) + " as " + K_FACTOR_DB);
        }
        boolean inDb = values.hasInstead(K_FACTOR_DB);
        double given = (inDb ? K_FACTOR_DB : K_FACTOR).read(values);
        double k = inDb ? StrictMath.pow(10, given / 10) : given;
        return new GaussianFading(
                "rician",
                " (K = " + Numbers.brief(given) + (inDb ? " dB)" : ")"),
                new Complex(Math.sqrt(k / (k + 1))),
                1 / (k + 1));
    }

    @Override
    public String description(Terms terms) {
        return variance == 0 ? "no fading" : terms.of(name, "fading") + parameters;
    }

    @Override
    public boolean isGaussian() {
        return true;
    }

    @Override
    public TileSource entries(Sampler sampler, int streams) {
        return TileSource.gaussian(sampler, variance, streams);
    }
}
