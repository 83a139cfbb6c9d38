package org.scmlink.node.internal.reception;

import java.io.IOException;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.StreamReport;

/** One stream as the receiver takes it in: frames in order, to the totals and the sink. One thread feeds it. */
public final class Reception {
    private final Settings start;
    private final Kernel kernel;
    private final Delivery delivery;
    
    private volatile Revision revision;
    
    private boolean packets;
    private long usesBefore;
    private volatile Counts delivered = new Counts();
    private volatile long firstFrameNs;
    private volatile long lastFrameNs;

    public Reception(Settings settings, Kernel kernel, Delivery delivery) {
        start = settings;
        this.kernel = kernel;
        this.delivery = delivery;
        
        revision = Revision.first(settings);
        
    }

    /** Opens the sink, and carries on from the counts of an earlier receiver. */
    public void open(boolean carriesPackets, String sourceIdentity, Counts earlier) {
        delivery.open(carriesPackets, sourceIdentity, earlier.get(Count.SINK_BYTES));
        packets = carriesPackets;
        usesBefore = earlier.get(Count.USES);
        delivered = earlier;
    }

    public void follow(Revision next) {
        revision = next;
    }

    public void take(FrameHeader header, ReceiverLane.Received frame) throws IOException { if (firstFrameNs == 0) { firstFrameNs = frame.startNs; }
        // Readers keep the old counts until the sink has the payload.
        Counts counts = delivered.copy();
        counts.append(frame.counts);
delivery.deliver(header, frame.payload, counts);
        delivered = counts;
        lastFrameNs = System.nanoTime();
    }

    public void close() throws IOException {
        lastFrameNs = firstFrameNs == 0 ? 0 : System.nanoTime();
        delivery.close();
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
