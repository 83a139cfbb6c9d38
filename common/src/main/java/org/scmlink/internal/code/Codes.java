package org.scmlink.internal.code;

import java.util.List;
import java.util.function.IntFunction;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;

/** Every code is registered here. A recipe gives the code for a length of label. */
public final class Codes {
    public static final ChoiceKey<Recipe<IntFunction<Code>>> FEC = Key.at("link.fec", "The forward error correction.")
            .choice(
                    "none",
                    List.of(
                            Uncoded.KIND,
                            ConvolutionalCode.HALF.kind(),
                            ConvolutionalCode.TWO_THIRDS.kind(),
                            ConvolutionalCode.THREE_QUARTERS.kind(),
                            LdpcCode.KIND));

    private Codes() {}
}
