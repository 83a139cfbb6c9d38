package org.scmlink.internal.scenario;

import org.apache.commons.math3.util.ArithmeticUtils;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.Motion;
import org.scmlink.internal.fading.Oscillator;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.receiving.CsiMode;
import org.scmlink.internal.receiving.ReceiverSettings;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Ofdm;

/** What a receiver that estimates the channel needs of the rest of a scenario. */
final class PilotRules {
    /** A prefix shows the offset only up to half a subcarrier spacing, and noise must not push it over. */
    private static final double MOST_OFFSET = 0.45;

    private PilotRules() {}

    static void check(Values values, FrameLayout layout, ChannelSettings channel, ReceiverSettings receiver) {
        if (receiver.isCsiGiven()) {
            return;
        }
        if (layout.pilotUses() == 0) {
            values.require(LayoutResolver.PILOT_USES, ReceiverSettings.CSI);
        }
        if (layout.waveform() instanceof Ofdm ofdm) {
            double spacings = Math.abs(channel.oscillator().offset()) * ofdm.subcarriers();
            if (spacings > (ofdm.prefix() == 0 ? 0 : MOST_OFFSET)) {
                throw values.error(
                        Oscillator.CFO,
                        "is %s subcarrier spacings, but %s finds only up to %s, and needs a cyclic prefix for it"
                                .formatted(Numbers.brief(spacings), receiver.csi(), MOST_OFFSET));
            }
        } else if (receiver.csi() == CsiMode.LMMSE
                && (channel.correlation().isComplex()
                        || (channel.oscillator().isPresent()
                                && channel.fading().mean().abs() > 0))) {
            throw values.error(
                    ReceiverSettings.CSI,
                    "cannot be lmmse on a single carrier with a complex correlation matrix, or with a line of sight that an oscillator turns; use ls");
        }
        long period = layout.pilotPeriod();
        long coherence = channel.coherenceUses();
        if (!channel.motion().moves()
                && !channel.isFixed()
                && period - ArithmeticUtils.gcd(coherence, period) + layout.pilotUses() > coherence) {
            throw values.error(
                    LayoutResolver.PILOT_PERIOD,
                    "leaves some fading blocks without pilots: make " + Motion.COHERENCE_USES + " (now " + coherence
                            + ") a multiple of " + period + ", or set "
                            + (layout.waveform() instanceof Ofdm ? Motion.DOPPLER_HZ : Motion.DOPPLER));
        }
    }
}
