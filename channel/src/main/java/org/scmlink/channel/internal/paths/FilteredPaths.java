package org.scmlink.channel.internal.paths;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.DelayFilter;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.channel.internal.signal.Signal;

/** Paths for samples in which no symbols are known. A causal filter makes each delay, and keeps its samples from run to run. */
final class FilteredPaths extends Paths {
    private final DelayLine line;

    /** The sample that would follow the last run. */
    private long next;

    FilteredPaths(ChannelSettings channel, Kernel kernel) {
        super(channel, kernel);
        line = new DelayLine(new PathGains(this, tap -> true), tap -> filter(tap, channel), channel, kernel);
    }

    static int memory(ChannelSettings channel) {
        return channel.profile().paths().stream()
                .mapToInt(tap -> filter(tap, channel).lastAge())
                .max()
                .orElseThrow();
    }

    private static DelayFilter filter(Profile.Tap tap, ChannelSettings channel) {
        return DelayFilter.sinc(tap.delay()).later(channel.profile().latency());
    }

    @Override
    void fade(Signal signal, float[] earlier, float[] received, float @Nullable [] csi) {
        if (signal.first != next) {
            line.remember(earlier, line.memory());
        }
        next = signal.first + signal.count;
        line.pass(signal.first, signal.count, signal.samples, 0, received, 0);
    }
}
