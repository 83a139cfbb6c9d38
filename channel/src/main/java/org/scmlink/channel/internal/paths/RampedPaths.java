package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Gains;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.internal.tile.Tiles;

/** Paths whose gains have just changed. H is linear in them, so the ramp is a cross-fade between the old paths and the new. */
final class RampedPaths extends Paths {
    private final Paths before;
    private final Paths after;
    private final Signal head = new Signal();
    private float[] faded = {};

    RampedPaths(ChannelSettings channel, Kernel kernel) {
        super(channel, kernel);
        before = Paths.of(channel.withGains(channel.gains().held(true)), kernel);
        after = Paths.of(channel.withGains(channel.gains().held(false)), kernel);
    }

    @Override
    void fade(Signal signal, float[] earlier, float[] received, float @Nullable [] csi) {
        int ramp = (int)
                Math.max(0, Math.min(signal.count, channel.gains().rampStart() + Gains.RAMP_SAMPLES - signal.first));
        if (ramp > 0) {
            faded = faded.length > 0 ? faded : Tiles.allocate(channel.rxAntennas(), Gains.RAMP_SAMPLES);
            head.set(signal.first, ramp, signal.streams, signal.samples);
            before.fade(head, earlier, faded, null);
        }
        after.fade(signal, earlier, received, null);
        for (int index = 0; index < ramp; index++) {
            float along = (float) channel.gains().along(signal.first + index);
            for (int row = 0, at = Tiles.position(channel.rxAntennas(), 0, index);
                    row < 2 * channel.rxAntennas();
                    row++, at += TILE) {
                received[at] = (1 - along) * faded[at] + along * received[at];
            }
        }
    }
}
