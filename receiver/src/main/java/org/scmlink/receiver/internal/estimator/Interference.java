package org.scmlink.receiver.internal.estimator;

import org.scmlink.internal.waveform.Waveform;

/** The power of what a detector does not model, at one antenna. It acts as more noise, so soft output must allow for it. */
final class Interference {
    private Interference() {}

    /** Between subcarriers, and between symbols. */
    static double variance(Waveform waveform, ChannelPrior prior, boolean offsetRemoved) {
        if (!waveform.hasSubcarriers()) {
            return 0;
        }
        ChannelPrior.Variation variation = prior.variation();
        int size = waveform.subcarriers();
        double doppler = Math.PI * variation.doppler() * size;
        double offset = offsetRemoved ? 0 : Math.PI * variation.offset() * size;
        return share(
                prior,
                doppler * doppler / 6
                        + offset * offset / 3
                        + variation.phaseStepVariance() * size / 6
                        + prior.spilledShare(waveform.prefix(), size));
    }

    /** The mean error that the oscillator gives a single carrier's estimate between two pilot blocks. */
    static double ofPhaseBetweenPilots(ChannelPrior prior, int period, boolean interpolated) {
        double rotation = 2 * Math.PI * prior.variation().offset() * period;
        double walk = prior.variation().phaseStepVariance() * period;
        return share(
                prior,
                interpolated
                        ? rotation * rotation * rotation * rotation / 120 + walk / 6
                        : rotation * rotation / 3 + walk / 2);
    }

    /** The mean square by which motion and the oscillator change the received signal in so many uses. */
    static double ofChangeOver(ChannelPrior prior, int uses) {
        ChannelPrior.Variation variation = prior.variation();
        double doppler = 2 * Math.PI * variation.doppler() * uses;
        double rotation = 2 * Math.PI * variation.offset() * uses;
        return share(prior, doppler * doppler / 2 + rotation * rotation + variation.phaseStepVariance() * uses);
    }

    private static double share(ChannelPrior prior, double ofSignal) {
        return ofSignal == 0 ? 0 : Math.min(1, ofSignal) * prior.signalPower();
    }
}
