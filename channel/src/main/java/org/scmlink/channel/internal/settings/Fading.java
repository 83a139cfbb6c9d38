package org.scmlink.channel.internal.settings;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;

/** The law of the independent entries of W, before correlation. Each has mean power 1. */
public interface Fading extends FadingRecipe {
    @Override
    default Fading fit(int rxAntennas, ChannelInput input) {
        return this;
    }

    /** The matrices themselves, where they are given and not drawn. */
    default Optional<ListedFading> listed() {
        return Optional.empty();
    }

    /** In words, with its parameters. */
    String description(Terms terms);

    default String description() {
        return description(Terms.TYPED);
    }

    Complex mean();

    double variance();

    /** Whether the entries are Gaussian, which makes the theory a bound and lets them move with a Doppler spectrum. */
    boolean isGaussian();

    /** Whether it may have a Doppler shift. */
    default boolean canMove() {
        return isGaussian() && variance() > 0;
    }

    /** Draws entries: without their mean if they are Gaussian, as it is added after correlation, and else with it. */
    TileSource entries(Sampler sampler, int streams);
}
