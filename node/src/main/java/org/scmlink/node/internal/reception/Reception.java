package org.scmlink.node.internal.reception;

import java.io.IOException;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.StreamReport;

/** One stream as the receiver takes it in: frames in order, through the receive stage, to the sink. One thread feeds it. */
public final class Reception {
    private final Settings start;
    private final Kernel kernel;
    private final Delivery delivery;
    private final SpotCheck spotCheck;
    private volatile Revision revision;
    private FrameReceiver stage;
    private boolean packets;
    private long usesBefore;
    private volatile Counts delivered = new Counts();
    private volatile long firstFrameNs;
    private volatile long lastFrameNs;

    public Reception(Settings settings, Kernel kernel, Delivery delivery) {
        start = settings;
        this.kernel = kernel;
        this.delivery = delivery;
        spotCheck = new SpotCheck(kernel);
        revision = Revision.first(settings);
        stage = new FrameReceiver(settings, kernel);
    }

    /** Opens the sink, and carries on from the counts of an earlier receiver. */
    public void open(boolean carriesPackets, String sourceIdentity, Counts earlier) {
        delivery.open(carriesPackets, sourceIdentity, earlier.get(Count.SINK_BYTES));
        packets = carriesPackets;
        usesBefore = earlier.get(Count.USES);
        delivered = earlier;
    }

    public void follow(Revision next) {
        if (next.number() != revision.number()) {
            stage = new FrameReceiver(next.settings(), kernel);
        }
        revision = next;
    }

    public void take(Frame frame) throws IOException {
        if (firstFrameNs == 0) {
            firstFrameNs = System.nanoTime();
        }
        // Readers keep the old counts until the sink has the payload.
        Counts counts = delivered.copy();
        byte[] payload = stage.process(frame, counts);
        spotCheck.ifDue(() -> stage.twinAgrees(frame));
        delivery.deliver(frame.header, payload, counts);
        delivered = counts;
        lastFrameNs = System.nanoTime();
    }

    public void close() throws IOException {
        lastFrameNs = firstFrameNs == 0 ? 0 : System.nanoTime();
        delivery.close();
    }

    public FrameReceiver stage() {
        return stage;
    }

    public Settings settings() {
        return revision.settings();
    }

    /** The counts of all that reached the sink. Any thread may read them; none may change them. */
    public Counts delivered() {
        return delivered;
    }

    public StreamReport report(boolean complete, long framesLost, long packetsDropped) {
        Counts counts = delivered;
        return new StreamReport(
                start,
                counts,
                Math.max(0, lastFrameNs - firstFrameNs) * 1e-9,
                counts.get(Count.USES) - usesBefore,
                Kernels.name(kernel),
                new StreamReport.Ending(complete, framesLost, packets, packetsDropped),
                revision.changes());
    }
}
