package org.scmlink.node.internal.reception;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.feedback.SoftBuffers;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.runtime.AirStatus;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.StreamReport;

/** One stream as the receiver takes it in: frames in order, to the totals and the sink. One thread feeds it. */
public final class Reception {
    private final Settings start;
    private final Kernel kernel;
    private final Clock clock;
    private final boolean isLive;
    private final Delivery delivery;

    private final SoftBuffers buffers = new SoftBuffers();
    private final Reassembly reassembly;
    public final Timekeeper time;
    private final DoubleAdder delaySeconds = new DoubleAdder();
    private final AtomicLong releases = new AtomicLong();

    /** Those of the last D frames, which the transmitter may not have yet. */
    private final AtomicReferenceArray<Report> reports;

    private volatile int mode;
    private volatile Revision revision;

    private boolean packets;
    private long usesBefore;
    private volatile Counts delivered = new Counts();
    private volatile long firstFrameNs;
    private volatile long lastFrameNs;

    /** A replay is not live, and keeps no wall clock. {@code onDelay} hears each delivered packet's delay in nanoseconds. */
    public Reception(
            Settings settings, Kernel kernel, Delivery delivery, Clock clock, boolean isLive, LongConsumer onDelay) {
        time = new Timekeeper(delivery, settings.airClock(), isLive ? clock : null, onDelay);
        delivery.observe(time);
        start = settings;
        this.isLive = isLive;
        this.clock = clock;
        this.kernel = kernel;
        this.delivery = delivery;

        revision = Revision.first(settings);
        reports = new AtomicReferenceArray<>(settings.feedback().delayFrames());
        reassembly =
                new Reassembly(delivery, (long) settings.feedback().delayFrames() * settings.frameUses(), enteredUs -> {
                    delaySeconds.add(Math.max(0, clock.epochMicros() + time.heldMicros() - enteredUs) * 1e-6);
                    releases.incrementAndGet();
                });
    }

    /** Opens the sink, and carries on from the counts of an earlier receiver. */
    public void open(Hello.Cargo cargo, String sourceIdentity, Counts earlier) {
        delivery.open(cargo, sourceIdentity, earlier.get(Count.SINK_BYTES));
        packets = cargo.packets();
        usesBefore = earlier.get(Count.USES);
        delivered = earlier;
    }

    public ReceiverLane newLane() {
        return new ReceiverLane(Revision.first(start), kernel, buffers, clock, isLive);
    }

    /** Forgets all that is undelivered, as a transmitter that calls sends the frames to {@link #rebuild} it from. */
    public void restart() {
        buffers.clear();
        reassembly.clear();
    }

    /** Takes a frame that was counted before. */
    public void rebuild(FrameHeader header, ReceiverLane.Received frame) throws IOException {
        pass(header, frame, delivered.copy());
    }

    private void pass(FrameHeader header, ReceiverLane.Received frame, Counts counts) throws IOException {
        Report report = frame.report;
        if (report == null || !start.feedback().isOn()) {
            delivery.deliver(header, frame.payload, counts);
        } else if (frame.counts.blocks().blocks() > 0 && (report.crcPassed() || !header.hasArqFallback)) {
            reassembly.accept(header, frame.payload, report.crcPassed(), counts);
        } else if (header.firstPacket >= 0 && header.payloadBytes > 0) {
            reassembly.expect(header, frame.payload, counts);
        }
        reassembly.giveUp(header.firstUse, counts);
    }

    /** Null unless it is one of the last D frames that this receiver took. Any thread may ask. */
    public @Nullable Report reportOf(long index) {
        Report report = reports.get((int) (index % reports.length()));
        return report != null && report.index() == index ? report : null;
    }

    /** That of the last new block. */
    public int mode() {
        return mode;
    }

    /** The time from source to sink, summed over the {@link #releases}. */
    public double delaySeconds() {
        return delaySeconds.sum();
    }

    /** The blocks that this receiver has delivered. */
    public long releases() {
        return releases.get();
    }

    public void follow(Revision next) {
        revision = next;
    }

    public void take(FrameHeader header, ReceiverLane.Received frame) throws IOException {
        if (firstFrameNs == 0) {
            firstFrameNs = frame.startNs;
        }
        // Readers keep the old counts until the sink has the payload.
        Counts counts = delivered.copy();
        counts.append(frame.counts);
        AirStamp air = header.air;
        if (air != null) {
            time.begin(air, counts);
        }
        pass(header, frame, counts);
        if (air != null) {
            time.end(header, air, isIntact(frame), counts);
        }
        if (frame.report != null) {
            reports.set((int) (header.index % reports.length()), frame.report);
            mode = header.transmission == 0 ? header.mode : mode;
        }
        delivered = counts;
        lastFrameNs = clock.nanos();
    }

    private boolean isIntact(ReceiverLane.Received frame) {
        long errors =
                start.layout().code().hasWords() ? frame.counts.get(Count.DECODED_ERRORS) : frame.counts.bitErrors();
        return (frame.report == null || !start.feedback().isOn()) ? errors == 0 : frame.report.crcPassed();
    }

    public void close() throws IOException {
        lastFrameNs = firstFrameNs == 0 ? 0 : clock.nanos();
        Counts counts = delivered.copy();
        reassembly.flush(counts);
        try {
            delivery.close(counts);
        } finally {
            delivered = counts;
        }
    }

    public Settings settings() {
        return revision.settings();
    }

    /** The counts of all that reached the sink. Any thread may read them; none may change them. */
    public Counts delivered() {
        return delivered;
    }

    public StreamReport report(boolean complete, long framesLost, long packetsDropped, @Nullable AirStatus air) {
        Counts counts = delivered;
        return new StreamReport(
                start,
                counts,
                Math.max(0, lastFrameNs - firstFrameNs) * 1e-9,
                counts.get(Count.USES) - usesBefore,
                Kernels.name(kernel),
                new StreamReport.Ending(complete, framesLost, packets, packetsDropped, air),
                revision.changes());
    }
}
