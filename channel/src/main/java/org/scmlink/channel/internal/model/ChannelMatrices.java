package org.scmlink.channel.internal.model;

import org.scmlink.Kernel;
import org.scmlink.internal.fading.ChannelMoments;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.Kronecker;
import org.scmlink.internal.random.Keys;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.scenario.Settings;

/** The matrices H of successive fading blocks. Those of a moving channel belong to its uses, or to its Doppler knots. */
final class ChannelMatrices implements TileSource {
    private final TileSource entries;
    private final Correlator correlator;

    /** The flat channel. */
    ChannelMatrices(Settings settings, Kernel kernel) {
        this(settings, kernel, 0, false);
    }

    ChannelMatrices(Settings settings, Kernel kernel, int path, boolean atKnots) {
        ChannelSettings channel = settings.channel().ofPath(path);
        ChannelKernels kernels = ChannelKernels.of(kernel);
        int streams = settings.channelEntries();
        long seed = path == 0 ? settings.seed() : Keys.at(Keys.of(settings.seed(), Purpose.PATHS), path);
        TileSource independent = channel.fading()
                .entries(
                        new Sampler(seed, channel.motion().moves() ? Purpose.DOPPLER : Purpose.FADING, kernel),
                        streams);
        if (channel.motion().moves()) {
            DopplerKnots knots = new DopplerKnots(kernels, independent, streams);
            entries =
                    atKnots ? knots : new DopplerFading(kernels, knots, channel.doppler(), settings.anchor(), streams);
        } else {
            entries = independent;
        }
        correlator = correlator(kernels, channel, new ChannelMoments(channel, settings.txAntennas()));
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
