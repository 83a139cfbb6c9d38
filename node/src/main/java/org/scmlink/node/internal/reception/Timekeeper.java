package org.scmlink.node.internal.reception;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Receipt;

/** The receiver's part in a timed link: when each frame's data is due, whether it is late, and the receipts. One thread feeds it. */
public final class Timekeeper implements Delivery.Observer {
    /** More than the transmitter's window, so that any receipt that a broken connection lost can be sent again. */
    public static final int KEPT_RECEIPTS = 128;

    private final Delivery delivery;
    private final AirClock air;

    /** Null in a replay, which keeps no wall clock. */
    private final @Nullable Clock clock;

    private final LongConsumer onDelay;
    private final AtomicReferenceArray<Receipt> receipts = new AtomicReferenceArray<>(KEPT_RECEIPTS);
    private final List<Long> lost = new ArrayList<>();
    private long wallOriginUs;
    private long originNs;
    private long dueNs;
    private long firstPacket;

    /** {@code onDelay} hears the delay of each delivered packet, in nanoseconds. */
    Timekeeper(Delivery delivery, AirClock air, @Nullable Clock clock, LongConsumer onDelay) {
        this.delivery = delivery;
        this.air = air;
        this.clock = clock;
        this.onDelay = onDelay;
    }

    /** Before a frame's data goes to the sink. */
    void begin(AirStamp stamp, Counts counts) {
        delivery.stamp(stamp);
        firstPacket = counts.get(Count.PACKETS);
        lost.clear();
        if (clock != null && stamp.isRealTime()) {
            if (stamp.wallOriginUs() != wallOriginUs) {
                // The clocks are compared once, and in the order that errs on the late side.
                wallOriginUs = stamp.wallOriginUs();
                originNs = 1000 * (wallOriginUs - clock.epochMicros()) + clock.nanos();
            }
            dueNs = originNs + stamp.deliveryNs();
            counts.add(Count.FRAMES_LATE, clock.nanos() - dueNs > 0 ? 1 : 0);
            delivery.holdUntil(dueNs, clock);
        }
    }

    @Override
    public void settled(long number, long delayNs) {
        if (delayNs == LOST) {
            lost.add(number);
        } else {
            onDelay.accept(delayNs);
        }
    }

    /** After that, and before the frame is acknowledged. */
    void end(FrameHeader header, AirStamp stamp, boolean isIntact, Counts counts) throws IOException {
        receipts.set(
                (int) (header.index % KEPT_RECEIPTS),
                new Receipt(header.index, isIntact, firstPacket, counts.get(Count.PACKETS), List.copyOf(lost)));
        if (stamp.deliveryNs() == air.endNs(header.firstUse)) {
            // With no delay, nothing is acknowledged that a restart could lose.
            delivery.flush();
        }
    }

    /** How long the data of the frame in hand will still be held. */
    long heldMicros() {
        return clock == null || wallOriginUs == 0 ? 0 : Math.max(0, dueNs - clock.nanos()) / 1000;
    }

    /** Those that this receiver still has of some frames. Any thread may ask. */
    public List<Receipt> receipts(long from, long to) {
        List<Receipt> found = new ArrayList<>();
        for (long index = Math.max(from, to - KEPT_RECEIPTS); index < to; index++) {
            Receipt receipt = receipts.get((int) (index % KEPT_RECEIPTS));
            if (receipt != null && receipt.index() == index) {
                found.add(receipt);
            }
        }
        return found;
    }
}
