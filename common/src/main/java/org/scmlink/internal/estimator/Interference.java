package org.scmlink.internal.estimator;

import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.Oscillator;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.waveform.Ofdm;

/** The power of what a detector does not model, at one antenna. It acts as more noise, so soft output must allow for it. */
final class Interference {
    private Interference() {}

    /** Between the subcarriers and symbols of OFDM. */
    static double variance(Settings settings) {
        if (!(settings.layout().waveform() instanceof Ofdm ofdm)) {
            return 0;
        }
        ChannelSettings channel = settings.channel();
        double doppler = Math.PI * channel.doppler() * ofdm.subcarriers();
        double offset = settings.receiver().isCsiGiven()
                ? Math.PI * channel.oscillator().offset() * ofdm.subcarriers()
                : 0;
        double echoes = channel.profile().paths().stream()
                .mapToDouble(path -> path.power()
                        * 2
                        * Math.max(0, path.delay() + channel.profile().latency() - ofdm.prefix())
                        / ofdm.subcarriers())
                .sum();
        return share(
                settings,
                doppler * doppler / 6
                        + offset * offset / 3
                        + channel.oscillator().stepVariance() * ofdm.subcarriers() / 6
                        + echoes);
    }

    /** The mean error that the oscillator gives a single carrier's estimate between two pilot blocks. */
    static double ofPhaseBetweenPilots(Settings settings, boolean interpolated) {
        Oscillator oscillator = settings.channel().oscillator();
        double turn = 2 * Math.PI * oscillator.offset() * settings.layout().pilotPeriod();
        double walk = oscillator.stepVariance() * settings.layout().pilotPeriod();
        return share(settings, interpolated ? turn * turn * turn * turn / 120 + walk / 6 : turn * turn / 3 + walk / 2);
    }

    static double share(Settings settings, double ofSignal) {
        return ofSignal == 0
                ? 0
                : Math.min(1, ofSignal)
                        * settings.channel().receivedPower(settings.alphabet().covariance());
    }
}
