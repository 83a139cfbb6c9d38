package org.scmlink.channel.internal.settings;

import java.util.List;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;

/** Every fading model is registered here. */
public final class Fadings {
    public static final ChoiceKey<Recipe<FadingRecipe>> FADING = Key.at(
                    "channel.fading", "The law of the channel's entries.")
            .live()
            .choice(
                    "rayleigh",
                    List.of(
                            GaussianFading.NONE,
                            GaussianFading.RAYLEIGH,
                            GaussianFading.RICIAN,
                            NakagamiFading.PAPERS,
                            NakagamiFading.UNIFORM,
                            ListedFading.IDENTITY,
                            FileFading.RECIPE));

    private Fadings() {}
}
