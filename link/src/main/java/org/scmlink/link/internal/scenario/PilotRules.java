package org.scmlink.link.internal.scenario;

import org.apache.commons.math3.util.ArithmeticUtils;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.Oscillator;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.receiver.internal.ReceiverSettings;
import org.scmlink.receiver.internal.estimator.CsiMode;

/** What a receiver that estimates the channel needs of the rest of a scenario. */
public final class PilotRules {
    /** A prefix shows the offset only up to half a subcarrier spacing, and noise must not push it over. */
    private static final double MOST_OFFSET = 0.45;

    private PilotRules() {}

    /** The largest carrier offset that an estimator can follow, in cycles per sample. */
    public static double offsetRange(FrameLayout layout) {
        return layout.waveform()
                .match(
                        () -> MOST_OFFSET / layout.pilots().period(),
                        ofdm -> ofdm.prefix() == 0 ? 0 : MOST_OFFSET / ofdm.subcarriers());
    }

    static void check(Values values, FrameLayout layout, ChannelSettings channel, ReceiverSettings receiver) {
        if (!receiver.csi().isEstimated()) {
            return;
        }
        if (!layout.pilots().isPresent()) {
            values.require(LayoutResolver.PILOT_USES, ReceiverSettings.CSI);
        }
        Waveform waveform = layout.waveform();
        if (waveform.hasSubcarriers()) {
            double spacings = Math.abs(channel.oscillator().offset()) * waveform.subcarriers();
            if (Math.abs(channel.oscillator().offset()) > offsetRange(layout)) {
                throw values.error(
                        Oscillator.CFO,
                        "is %s subcarrier spacings, but %s finds only up to %s, and needs a cyclic prefix for it"
                                .formatted(Numbers.brief(spacings), receiver.csi(), MOST_OFFSET));
            }
        } else if (receiver.csi() == CsiMode.LMMSE
                && (channel.correlation().isComplex()
                        || ((channel.oscillator().isPresent()
                                        || channel.geometry().isSteered()
                                        || !channel.gains().isUniform())
                                && channel.fading().mean().abs() > 0))) {
            throw values.error(
                    ReceiverSettings.CSI,
                    "cannot be lmmse on a single carrier with a complex correlation matrix, or with a line of sight off broadside, or one that an oscillator rotates or unequal gains weigh; use ls");
        }
        long period = layout.pilots().period();
        long coherence = channel.coherenceUses();
        if (!channel.motion().moves()
                && (!channel.isFixed() || Rejection.isAsked(values, channel))
                && period
                                - ArithmeticUtils.gcd(coherence, period)
                                + layout.pilots().blockUses()
                        > coherence) {
            throw values.error(
                    LayoutResolver.PILOT_PERIOD,
                    "leaves some fading blocks without pilots: make " + Motion.COHERENCE_USES + " (now " + coherence
                            + ") a multiple of " + period
                            + (channel.fading().canMove()
                                    ? ", or set " + (waveform.hasSubcarriers() ? Motion.DOPPLER_HZ : Motion.DOPPLER)
                                    : ""));
        }
    }
}
