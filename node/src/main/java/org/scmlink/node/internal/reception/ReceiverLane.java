package org.scmlink.node.internal.reception;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.feedback.SoftBuffers;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.Lane;
import org.scmlink.node.internal.runtime.Revision;

/** Takes frames through the receiver's signal path. Not thread-safe. */
public final class ReceiverLane implements Lane<ReceiverLane.Received> {
    private final Kernel kernel;
    private final SpotCheck spotCheck;
    private final SoftBuffers buffers;
    private FrameReceiver receiver;
    private long revisionNumber;

    /** The counts and the payload of one frame. */
    public static final class Received {
        final Counts counts = new Counts();
        byte[] payload = {};
        long startNs;

        /** Null on a link without feedback. */
        @Nullable
        Report report;
    }

    ReceiverLane(Settings start, Kernel kernel, SoftBuffers buffers) {
        this.buffers = buffers;
        this.kernel = kernel;
        spotCheck = new SpotCheck(kernel);
        receiver = new FrameReceiver(start, kernel, buffers, false);
    }

    @Override
    public void work(Frame frame, Revision revision, Received result) {
        if (revision.number() != revisionNumber) {
            revisionNumber = revision.number();
            receiver = new FrameReceiver(revision.settings(), kernel, buffers, false);
        }
        result.startNs = System.nanoTime();
        result.counts.clear();
        byte[] payload = receiver.process(frame, result.counts);
        if (frame.header.index != FrameHeader.WARM_UP) {
            spotCheck.ifDue(() -> receiver.twinAgrees(frame));
        }
        result.report = revision.settings().feedback().isOn() ? receiver.report(frame.header) : null;
        result.payload = result.payload.length < payload.length ? new byte[payload.length] : result.payload;
        System.arraycopy(payload, 0, result.payload, 0, frame.header.payloadBytes);
    }

    /** It still holds what it made of the last frame. */
    public FrameReceiver receiver() {
        return receiver;
    }
}
