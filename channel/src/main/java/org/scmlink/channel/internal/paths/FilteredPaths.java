package org.scmlink.channel.internal.paths;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.DelayFilter;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;

/** Paths for samples in which no symbols are known. A causal filter makes each delay, and keeps the echoes from run to run. */
final class FilteredPaths extends Paths {
    private final DelayLine line;

    FilteredPaths(ChannelSettings channel, Kernel kernel) {
        super(channel, kernel);
        line = new DelayLine(
                new PathGains(channel, kernel, clock, ray -> true),
                ray -> DelayFilter.sinc(ray.delay()).later(channel.profile().latency()),
                channel,
                kernels);
    }

    @Override
    public void takeOver(Stage previous) {
        line.takeOver(((FilteredPaths) previous).line);
    }

    @Override
    public void apply(Signal signal) {
        line.pass(signal.first, signal.count, signal.samples, 0, received, 0);
        measure(signal.count);
        arrive(signal);
    }

    @Override
    public void trueMatrix(long use, boolean offsetRemoved, float[] out, int offset) {
        throw new IllegalStateException("samples with echoes have no one matrix");
    }
}
