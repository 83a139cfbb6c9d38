package org.scmlink.node.internal.channel;

import org.scmlink.Kernel;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.Lane;
import org.scmlink.node.internal.runtime.Revision;

/** Takes frames through the channel. Not thread-safe. */
final class ChannelLane implements Lane<Frame> {
    private final Kernel kernel;
    private final SpotCheck spotCheck;
    private FrameChannel channel;
    private long revisionNumber;

    ChannelLane(Settings start, Kernel kernel) {
        this.kernel = kernel;
        spotCheck = new SpotCheck(kernel);
        channel = new FrameChannel(start, kernel);
    }

    @Override
    public void work(Frame sent, Revision revision, Frame received) {
        if (revision.number() != revisionNumber) {
            revisionNumber = revision.number();
            channel = new FrameChannel(revision.settings(), kernel);
        }
        channel.processAndMeasure(sent, received);
        spotCheck.ifDue(() -> FrameChannel.twinAgrees(revision.settings(), sent, received));
    }
}
