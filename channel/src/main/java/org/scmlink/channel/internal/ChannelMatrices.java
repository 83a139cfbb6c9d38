package org.scmlink.channel.internal;

import org.scmlink.Kernel;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.scenario.ChannelSettings;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.ChannelMoments;

/** The matrices H of successive fading blocks. Each fading model is registered here. */
final class ChannelMatrices implements TileSource {
    private final TileSource entries;
    private final Correlator correlator;

    ChannelMatrices(Settings settings, Kernel kernel) {
        ChannelSettings channel = settings.channel();
        ChannelMoments moments = new ChannelMoments(channel, settings.txAntennas());
        ChannelKernels kernels = ChannelKernels.of(kernel);
        int streams = settings.channelEntries();
        Sampler sampler =
                new Sampler(settings.seed(), channel.doppler() > 0 ? Purpose.DOPPLER : Purpose.FADING, kernel);
        TileSource scattered = TileSource.gaussian(sampler, moments.variance(), streams);
        entries = switch (channel.fading()) {
            case NONE, RAYLEIGH, RICIAN ->
                channel.doppler() > 0 ? new DopplerFading(kernels, scattered, channel.doppler(), streams) : scattered;
            case NAKAGAMI -> new NakagamiFading(sampler, channel.m(), false, streams);
            case NAKAGAMI_UNIFORM -> new NakagamiFading(sampler, channel.m(), true, streams);
        };
        boolean gaussian = entries == scattered || channel.doppler() > 0;
        boolean uncorrelated = channel.rxCorrelation() == 0 && channel.txCorrelation() == 0;
        if (uncorrelated && (!gaussian || moments.meanPower() == 0)) {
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
