package org.scmlink.internal.alphabet;

import java.util.List;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;

/** Every scheme is registered here. */
public final class Schemes {
    public static final ChoiceKey<Recipe<Alphabet>> TYPE = Key.at("scheme.type", "How bits become transmit vectors.")
            .choice(
                    "scm",
                    List.of(
                            Codebooks.SCM,
                            Codebooks.SM,
                            Codebooks.GSM,
                            Codebooks.CUSTOM,
                            Codebooks.SSK,
                            Codebooks.GSSK,
                            QuadratureModulation.KIND,
                            Multiplexed.VBLAST,
                            VectorList.KIND));

    private Schemes() {}

    public static Alphabet read(Values values) {
        Alphabet alphabet = TYPE.read(values).read(values);
        if (alphabet.bits() == 0) {
            throw values.error(Constellation.MODULATION, "is none and there is one codeword, so a use carries no bits");
        }
        return alphabet;
    }
}
