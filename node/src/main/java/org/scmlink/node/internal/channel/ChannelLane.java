package org.scmlink.node.internal.channel;

import org.scmlink.Kernel;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.node.internal.runtime.Lane;
import org.scmlink.node.internal.runtime.Revision;

/** Takes frames through the channel. Not thread-safe. */
final class ChannelLane implements Lane<Frame> {

    private final SpotCheck spotCheck;
    private final boolean isRecorded;
    private FrameChannel channel;
    private long revisionNumber;

    ChannelLane(Revision first, Kernel kernel, boolean isRecorded) {
        this.isRecorded = isRecorded;
        spotCheck = new SpotCheck(kernel);
        channel = new FrameChannel(first.settings(), kernel);
    }

    @Override
    public void work(Frame sent, Revision revision, Frame received) {
        if (revision.number() != revisionNumber) {
            revisionNumber = revision.number();
            channel = channel.follow(revision.settings());
        }
        channel.processAndMeasure(sent, received, isRecorded);
        if (!spotCheck.isDue()) {
            return;
        }
        if (sent.header.isRealTime()) {
            spotCheck.aside(channel.laterCheck(sent, received));
        } else {
            SpotCheck.require(channel.twinAgrees(sent, received));
        }
    }
}
