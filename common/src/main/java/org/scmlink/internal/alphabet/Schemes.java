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
                            VectorList.KIND,
                            SpaceTimeCode.ALAMOUTI,
                            SpaceTimeCode.STBC_SM,
                            PermutationCode.DSM));

    private Schemes() {}

    public static Alphabet read(Values values) {
        Alphabet alphabet = TYPE.read(values).read(values);
        if (alphabet.bits() == 0) {
            throw values.error(Constellation.MODULATION, "is none and there is one codeword, so a use carries no bits");
        }
        Key key = Codebooks.USES_PER_LABEL;
        int uses = Codebooks.USES_PER_LABEL.readInt(values);
        if (alphabet.usesPerLabel() > 1) {
            if (uses > 1 && uses != alphabet.usesPerLabel() && !values.overrides(TYPE, key)) {
                throw values.error(key, "must be " + alphabet.usesPerLabel() + " for " + values.text(TYPE));
            }
            values.keep(key, 1L);
            return alphabet;
        }
        if (uses > 1 && alphabet.intsPerLabel() > 1) {
            throw values.error(
                    key,
                    "gives labels of " + alphabet.bits() + " bits; over several uses the limit is "
                            + Alphabet.MAX_LABEL_BITS);
        }
        return uses > 1 ? new Spread(alphabet, uses) : alphabet;
    }
}
