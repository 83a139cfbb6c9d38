package org.scmlink.link.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.precoding.Precoding;
import org.scmlink.receiver.internal.ReceiverSettings;

/** What a link without channel knowledge needs of the rest of a scenario. */
final class DifferentialRules {
    private DifferentialRules() {}

    static void check(Values values, Alphabet alphabet, Waveform waveform, Precoding precoding) {
        if (!alphabet.isUnitary()) {
            throw refusal(
                    values,
                    "needs labels that are unitary matrices, those of scheme.type alamouti or dsm with a PSK, and not "
                            + alphabet.name());
        }
        if (waveform.hasSubcarriers()) {
            throw refusal(values, "is for a single carrier; set " + Waveforms.WAVEFORM + "=single-carrier");
        }
        if (precoding.isOn()) {
            throw refusal(values, "knows no channel from which " + Precoding.KIND + " could choose");
        }
        for (Key key : List.of(LayoutResolver.PILOT_USES, LayoutResolver.PILOT_PERIOD)) {
            if (values.has(key) && !values.overrides(ReceiverSettings.CSI, key)) {
                throw refusal(values, "needs no pilots but the first label of each frame; remove " + key);
            }
        }
    }

    private static InputException refusal(Values values, String reason) {
        return values.error(ReceiverSettings.CSI, "is differential, which " + reason);
    }

    static Optional<String> caveat(ChannelSettings channel, int frameUses) {
        boolean holds = channel.isFixed()
                || channel.motion().moves()
                || channel.motion().standsStill()
                || channel.coherenceUses() % frameUses == 0;
        return holds
                ? Optional.empty()
                : Optional.of(
                        "warning: a fading block ends inside a frame, where differential detection loses a label; make "
                                + Motion.COHERENCE_USES + " (now " + channel.coherenceUses()
                                + ") a multiple of the frame's " + frameUses + " uses, or set " + Motion.DOPPLER);
    }
}
