package org.scmlink.channel.internal.paths;

import java.util.List;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.internal.random.TileSource;

/** The law of a channel. It gives the delays and matrices of its taps at any time and in any order, at a gain of 0 dB. Not thread-safe. */
interface ChannelModel {
    static ChannelModel of(ChannelSettings channel, FadingClock clock, Kernel kernel) {
        return channel.geometry().isClustered()
                ? new ClusteredModel(channel, clock)
                : new KroneckerModel(channel, clock, kernel);
    }

    List<Profile.Tap> taps();

    /** Writes a tap's matrix at a sample, as the real and imaginary part of each entry. Entries lie {@code stride} apart. */
    void matrix(int tap, long sample, float[] out, int at, int stride);

    /** For a flat channel, the matrices of its fading blocks 64 at a time, which is much faster. */
    TileSource fadingBlocks();
}
