package org.scmlink.node.internal.reception;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.feedback.SoftBuffers;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.path.Scorer;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Lane;
import org.scmlink.node.internal.runtime.Revision;

/** Receives frames, and then scores them. Not thread-safe. */
public final class ReceiverLane implements Lane<ReceiverLane.Received> {
    private final SpotCheck spotCheck;
    private final Clock clock;
    private final boolean isLive;
    private final FrameReceiver receiver;
    private Scorer scorer;
    private long revisionNumber;

    /** The counts and the payload of one frame. */
    public static final class Received {
        final Counts counts = new Counts();
        final byte[] payload;
        long startNs;

        /** Null on a link without feedback. */
        @Nullable
        Report report;

        public Received(FrameFormat format) {
            payload = new byte[format.packedCapacity()];
        }
    }

    ReceiverLane(Revision first, Kernel kernel, SoftBuffers buffers, Clock clock, boolean isLive) {
        this.isLive = isLive;
        this.clock = clock;
        spotCheck = new SpotCheck(kernel);
        receiver = new FrameReceiver(first.settings(), kernel, buffers, false);
        scorer = Receivers.scorer(first.settings());
    }

    @Override
    public void work(Frame frame, Revision revision, Received result) {
        if (revision.number() != revisionNumber) {
            revisionNumber = revision.number();
            receiver.follow(revision.settings());
            scorer = Receivers.scorer(revision.settings());
        }
        result.startNs = clock.nanos();
        receiver.receive(frame.baseband());
        receiver.descramble(frame.header, result.payload);
        result.report = revision.settings().feedback().hasReports() ? receiver.report(frame.header, isLive) : null;
        result.counts.clear();
        scorer.score(frame, receiver, result.counts);
        if (frame.header.index == FrameHeader.WARM_UP || !spotCheck.isDue()) {
            return;
        }
        if (frame.header.isRealTime()) {
            spotCheck.aside(receiver.twinCheck(frame.copy().checkedPart().baseband()));
        } else {
            SpotCheck.require(receiver.twinCheck(frame.checkedPart().baseband()).getAsBoolean());
        }
    }

    /** It still holds what it made of the last frame. */
    public FrameReceiver receiver() {
        return receiver;
    }
}
