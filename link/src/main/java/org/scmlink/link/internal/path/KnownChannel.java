package org.scmlink.link.internal.path;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.scmlink.channel.internal.Distortions;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Eigenmodes;
import org.scmlink.channel.internal.settings.ListedFading;
import org.scmlink.channel.internal.settings.Oscillator;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.receiver.internal.estimator.ChannelPrior;

/**
 * The statistics of a channel, as a receiver may know them.
 *
 * @param distortion what the hardware adds to a pilot, which acts as more noise
 */
record KnownChannel(ChannelSettings channel, Distortions.Amplification amplification, double distortion)
        implements ChannelPrior {
    /** Keeps the filters finite when every path is cut. */
    private static final double LEAST_GAIN = 1e-20;

    @Override
    public int rxAntennas() {
        return channel.rxAntennas();
    }

    @Override
    public double noiseVariance() {
        return channel.disturbance() + distortion;
    }

    @Override
    public Variation variation() {
        Oscillator oscillator = channel.oscillator();
        return new Variation(
                channel.isFixed() ? Long.MAX_VALUE : channel.coherenceUses(),
                channel.motion().moves(),
                channel.doppler(),
                oscillator.isPresent(),
                oscillator.offset(),
                oscillator.stepVariance());
    }

    @Override
    public double signalPower() {
        return amplification.receivedPower(channel);
    }

    private double gain() {
        return channel.gains().meanPower() * amplification.linearPowerGain();
    }

    @Override
    public double entryPower() {
        return Math.max(LEAST_GAIN, gain())
                * channel.fading().listed().map(ListedFading::variance).orElse(1.0);
    }

    @Override
    public Moments moments() {
        ChannelMoments own = channel.moments();
        return new Moments(
                channel.fading().mean().multiply(Math.sqrt(gain())),
                gain() * channel.fading().variance(),
                gain() * own.scatteredPower(channel.input().covariance().get()),
                antennas(own.tx(), own::txShape),
                antennas(own.rx(), own::rxShape));
    }

    private static Antennas antennas(Eigenmodes modes, IntToDoubleFunction meanShape) {
        int size = modes.size();
        return new Antennas(
                IntStream.range(0, size)
                        .mapToObj(mode -> IntStream.range(0, size)
                                .mapToDouble(antenna -> modes.eigenvector(mode, antenna))
                                .toArray())
                        .toArray(double[][]::new),
                IntStream.range(0, size).mapToDouble(modes::eigenvalue).toArray(),
                IntStream.range(0, size).mapToDouble(meanShape).toArray());
    }

    @Override
    public List<Tap> taps() {
        return rays().stream()
                .map(tap -> new Tap(tap.delay() + channel.profile().latency(), tap.power()))
                .toList();
    }

    private List<Profile.Tap> rays() {
        return channel.fading()
                .listed()
                .flatMap(listed -> listed.delays(channel.waveform()))
                .orElse(channel.profile().paths());
    }

    @Override
    public double spilledShare(int prefix, int samples) {
        Profile profile = channel.profile();
        return profile.longestDelay() + profile.latency() <= prefix
                ? 0
                : taps().stream()
                        .mapToDouble(tap -> tap.power() * 2 * Math.max(0, tap.delay() - prefix) / samples)
                        .sum();
    }
}
