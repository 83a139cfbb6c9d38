package org.scmlink.link.internal.path;

import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Drops;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.scenario.Settings;

/**
 * How errors hang together, which sets the width of an interval.
 *
 * @param independentUses uses this far apart count as independent
 * @param fadeUses the uses that one deep fade can spoil
 * @param dropUses the stretch of the channel that stands for one block of a drop with feedback; else 0
 */
public record Independence(long independentUses, double fadeUses, long dropUses) {
    /** J0 decays slowly, so uses count as independent only many Doppler cycles apart. */
    private static final double CYCLES_PER_BLOCK = 32;

    public static Independence of(Settings settings) {
        FrameLayout layout = settings.layout();
        ChannelSettings channel = settings.channel();
        boolean still = channel.isAllFixed() && channel.csiErrorVariance() == 0;

        long sharingUses = Math.max(
                Math.max(layout.alphabet().usesPerLabel(), still ? 1 : channel.coherenceUses()),
                usesOfOneEstimate(settings));
        double cycleUses = Math.min(channel.usesPerDopplerCycle(), Motion.FOREVER / CYCLES_PER_BLOCK);
        double fadeUses = Math.max((double) sharingUses, cycleUses / 2);
        Drops drops = channel.drops();
        if (drops != null) {
            long counted = (long) layout.frameUses() * (settings.feedback().hasReports() ? Feedback.DROP_FRAMES : 1);
            return new Independence(
                    counted,
                    Math.min((double) counted, fadeUses),
                    settings.feedback().hasReports() ? drops.uses() : 0);
        }
        long modeUses = settings.feedback().adapts() || settings.precoding().isReported()
                ? (long) settings.feedback().delayFrames() * layout.frameUses()
                : 1;
        return new Independence(
                Math.max(Math.max(sharingUses, modeUses), (long) (CYCLES_PER_BLOCK * cycleUses)), fadeUses, 0);
    }

    private static long usesOfOneEstimate(Settings settings) {
        FrameLayout layout = settings.layout();
        if (settings.recoversCarrier()) {
            return layout.frameUses();
        }
        return settings.receiver().isCsiGiven()
                ? layout.waveform().usesPerSymbol()
                : layout.pilots().period();
    }

    /** Where a use stands among the blocks. */
    long place(long use) {
        return dropUses == 0 ? use : use / dropUses * independentUses;
    }

    /** Goodput hangs together for longer than errors do, by the time that the loop takes to forget. */
    long goodputUses(FrameFormat format) {
        return dropUses > 0
                ? independentUses
                : Math.max(
                        independentUses,
                        (long) format.feedback().runInFrames() * format.layout().frameUses());
    }
}
