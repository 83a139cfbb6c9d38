package org.scmlink.link.internal.path;

import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.scenario.Settings;

/**
 * How errors hang together, which sets the width of an interval.
 *
 * @param blockUses uses this far apart count as independent
 * @param fadeUses the uses that one deep fade can spoil
 */
record Independence(long blockUses, double fadeUses) {
    /** J0 decays slowly, so uses count as independent only many Doppler cycles apart. */
    private static final double CYCLES_PER_BLOCK = 32;

    static Independence of(Settings settings) {
        FrameLayout layout = settings.layout();
        ChannelSettings channel = settings.channel();
        boolean still = channel.isFixed() && channel.csiErrorVariance() == 0;
        long sharedEstimate = settings.recoversCarrier()
                ? layout.frameUses()
                : settings.receiver().isCsiGiven() ? layout.waveform().usesPerSymbol() : layout.pilotPeriod();
        long sharingUses = Math.max(still ? 1 : channel.coherenceUses(), sharedEstimate);
        double cycleUses = Math.min(channel.usesPerDopplerCycle(), Motion.FOREVER / CYCLES_PER_BLOCK);
        double fadeUses = Math.max((double) sharingUses, cycleUses / 2);
        return channel.drops() != null
                ? new Independence(layout.frameUses(), Math.min(layout.frameUses(), fadeUses))
                : new Independence(Math.max(sharingUses, (long) (CYCLES_PER_BLOCK * cycleUses)), fadeUses);
    }
}
