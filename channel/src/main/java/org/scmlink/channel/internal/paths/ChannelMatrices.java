package org.scmlink.channel.internal.paths;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Kronecker;
import org.scmlink.channel.internal.settings.LineOfSight;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.random.TileSource;

/** The matrices H of successive fading blocks. Those of a moving channel belong to its uses, or to its Doppler knots. */
final class ChannelMatrices implements TileSource {
    private final TileSource entries;
    private final Correlator correlator;

    ChannelMatrices(ChannelSettings whole, Kernel kernel, FadingClock clock, int path, boolean atKnots) {
        ChannelSettings channel = whole.ofPath(path);
        ChannelKernels kernels = ChannelKernels.of(kernel);
        int streams = channel.entries();
        long seed = path == 0 ? channel.seed() : SeedHash.at(SeedHash.of(channel.seed(), Purpose.PATHS), path);
        TileSource independent = channel.fading()
                .entries(
                        new Sampler(seed, channel.motion().moves() ? Purpose.DOPPLER : Purpose.FADING, kernel),
                        streams);
        if (channel.motion().moves()) {
            TileSource knots = clock.hasShortDrops()
                    ? new DropKnots(kernels, independent, streams)
                    : new DopplerKnots(kernels, independent, streams);
            entries = atKnots ? knots : new DopplerFading(kernel, knots, channel.doppler(), clock, streams);
        } else {
            entries = independent;
        }

        Correlator atBroadside = correlator(kernels, channel, channel.moments());
        correlator = channel.geometry().isSteered() && channel.fading().mean().abs() > 0
                ? steered(atBroadside, kernels, channel)
                : atBroadside;
    }

    /** Replaces the mean at broadside by that of the arrays' bearings, and keeps the draws. */
    private static Correlator steered(Correlator atBroadside, ChannelKernels kernels, ChannelSettings channel) {
        ChannelMoments moments = channel.moments();
        float[] change = LineOfSight.ofMean(channel).matrix();
        for (int part = 0, rx = channel.rxAntennas(); part < change.length; part++) {
            double broadside = part % 2 == 0 ? moments.rxShape(part / 2 % rx) * moments.txShape(part / 2 / rx) : 0;
            change[part] = (float) (moments.meanRe() * (change[part] - broadside));
        }
        return (h, offset) -> {
            atBroadside.correlate(h, offset);
            kernels.addConstants(change, h, offset);
        };
    }

    private static Correlator correlator(ChannelKernels kernels, ChannelSettings channel, ChannelMoments moments) {
        Kronecker correlation = channel.correlation();
        boolean gaussian = channel.fading().isGaussian();
        if (correlation.isNone() && (!gaussian || moments.meanPower() == 0)) {
            return (h, offset) -> {};
        }
        if (correlation.isComplex()) {
            return new ComplexCorrelator(channel, moments);
        }
        return gaussian && correlation.rx().isExponential() && correlation.tx().isExponential()
                ? new RecursiveCorrelator(kernels, channel, moments)
                : new DenseCorrelator(kernels, channel, moments);
    }

    @Override
    public void generate(long tile, float[] out, int offset) {
        entries.generate(tile, out, offset);
        correlator.correlate(out, offset);
    }
}
