package org.scmlink.internal.waveform;

import java.util.List;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;

/** Every waveform is registered here. */
public final class Waveforms {
    public static final ChoiceKey<Recipe<Waveform>> WAVEFORM = Key.at(
                    "link.waveform", "How uses become samples: one each, or one for each subcarrier of a symbol.")
            .quiet()
            .choice(
                    "single-carrier",
                    List.of(Recipe.<Waveform>of("single-carrier", values -> SingleCarrier.WAVEFORM), Ofdm.RECIPE));
    public static final NumberKey SAMPLE_RATE = Key.at(
                    "link.sample_rate_hz", "The samples a second, which every key in hertz or seconds needs.")
            .doubtedBelow(1000, "kilohertz or megahertz")
            .number(null, 1, 1e12);

    private Waveforms() {}

    /** The sample rate, for a key that cannot do without it. */
    public static double sampleRate(Values values, Key needing) {
        if (!values.has(SAMPLE_RATE)) {
            throw values.error(needing, "needs " + SAMPLE_RATE);
        }
        return SAMPLE_RATE.read(values);
    }
}
