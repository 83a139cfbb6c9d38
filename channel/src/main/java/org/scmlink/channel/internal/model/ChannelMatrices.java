package org.scmlink.channel.internal.model;

import org.scmlink.Kernel;
import org.scmlink.internal.fading.ChannelMoments;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.scenario.Settings;

/** The matrices H of successive fading blocks.  */
final class ChannelMatrices implements TileSource {
    private final TileSource entries;
    private final Correlator correlator;

    ChannelMatrices(Settings settings, Kernel kernel) {
        ChannelSettings channel = settings.channel();
        ChannelMoments moments = settings.moments();
        ChannelKernels kernels = ChannelKernels.of(kernel);
        int streams = settings.channelEntries();
        Sampler sampler =
                new Sampler(settings.seed(), channel.doppler() > 0 ? Purpose.DOPPLER : Purpose.FADING, kernel);
        TileSource independent = channel.fading().entries(sampler, streams);
        entries = channel.doppler() > 0
                ? new DopplerFading(kernels, independent, channel.doppler(), streams)
                : independent;
        boolean gaussian = channel.fading().isGaussian();
        if (channel.correlation().isNone() && (!gaussian || moments.meanPower() == 0)) {
            correlator = (h, offset) -> {};
        } else {
            correlator = gaussian
                    ? new RecursiveCorrelator(kernels, channel, moments)
                    : new DenseCorrelator(kernels, channel, moments);
        }
    }

    @Override
    public void generate(long tile, float[] out, int offset) {
        entries.generate(tile, out, offset);
        correlator.correlate(out, offset);
    }
}
