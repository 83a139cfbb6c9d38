package org.scmlink.channel.internal.settings;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Gamma;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.tile.Tiles;

/** Nakagami-m entries: {@code sqrt(A) + j sqrt(B)} as in the paper, or the same envelope at a uniform phase. */
public record NakagamiFading(double m, boolean uniformPhase) implements Fading {
    public static final NumberKey M = Key.at(
                    "channel.m", "The Nakagami shape; 1 is as deep as Rayleigh fading, and more is milder.")
            .live()
            .number(null, 0.5, 1000);

    static final Recipe<FadingRecipe> PAPERS =
            Recipe.of("nakagami", values -> new NakagamiFading(M.read(values), false), M);
    static final Recipe<FadingRecipe> UNIFORM =
            Recipe.of("nakagami-uniform", values -> new NakagamiFading(M.read(values), true), M);

    @Override
    public String description(Terms terms) {
        return terms.of(uniformPhase ? UNIFORM : PAPERS, "fading") + " (m = " + Numbers.brief(m) + ")";
    }

    @Override
    public Complex mean() {
        double part =
                uniformPhase ? 0 : StrictMath.exp(Gamma.logGamma((m + 1) / 2) - Gamma.logGamma(m / 2)) / Math.sqrt(m);
        return new Complex(part, part);
    }

    @Override
    public double variance() {
        double part = mean().getReal();
        return 1 - 2 * (part * part);
    }

    @Override
    public boolean isGaussian() {
        return false;
    }

    @Override
    public TileSource entries(Sampler sampler, int streams) {
        float[] powers = Sampler.gammaBuffer(streams * Tiles.STREAM);
        return (tile, out, offset) -> {
            sampler.seek(tile);
            if (uniformPhase) {
                sampler.gamma(m, powers, streams * TILE);
                sampler.withUniformPhase(powers, (float) (1 / m), out, offset, streams);
            } else {
                sampler.gamma(m / 2, powers, streams * Tiles.STREAM);
                sampler.root(powers, (float) (1 / m), out, offset, streams * Tiles.STREAM);
            }
        };
    }
}
