package org.scmlink.link.internal.path;

import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.precoding.PrecoderChooser;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Ideal channel knowledge at the transmitter. The channel depends on the seed and the use alone, so a transmitter can compute
 * what a frame is going to meet, in any process. Not thread-safe.
 */
final class Foresight {
    private final FrameLayout layout;
    private final Estimator estimate;
    private final float[] csi;
    private final ByMode<PrecoderChooser> choosers;
    private FrameChannel channel;

    Foresight(Settings settings, Kernel kernel) {
        layout = settings.layout();
        channel = new FrameChannel(settings, kernel);
        estimate = Receivers.givenEstimate(settings);
        csi = Tiles.allocate(
                settings.channelEntries(),
                FadingBlocks.most(settings.channel().csiUses(), layout.span(layout.frameUses())));
        choosers = Receivers.precoderChoosers(settings);
    }

    void follow(Settings next) {
        channel = channel.follow(next);
    }

    void choosePrecoders(Frame frame) {
        FrameHeader header = frame.header;
        channel.foresee(header, csi);
        estimate.prepare(header.firstUse, header.uses, frame.samples, csi);
        choosers.of(header).chooseAll(estimate, header.firstUse, layout.span(header.uses), frame.precoders);
    }
}
