package org.scmlink.link.internal.air;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.FrameHeader;

/**
 * The queue in which packets wait for the air. It knows no clock and no thread, so the same arrivals meet the same fates.
 * Its size is the bytes of the packets that have not wholly entered a block.
 */
public final class PacketQueue {
    /** Empty packets have no size, so their number has a limit of its own. */
    private static final int LEAST_PLACES = 1 << 16;

    private final Timing timing;
    private final @Nullable CoDel codel;
    private final Consumer<Packet> onBegin;
    private final Deque<Packet> packets = new ArrayDeque<>();
    private long bytes;
    private long overflowed;
    private long expired;

    /** Packets are numbered as they begin to be sent. This is the number of the oldest. */
    private long number;

    /** {@code onBegin} hears of each packet as its first byte enters a block. */
    public PacketQueue(Timing timing, Consumer<Packet> onBegin) {
        this.timing = timing;
        this.onBegin = onBegin;
        codel = timing.discipline() == Timing.Discipline.CODEL ? new CoDel() : null;
    }

    /** Drops a packet that would make the size pass its limit. */
    public void offer(Packet packet) {
        if (bytes + packet.size > timing.queueBytes()
                || packets.size() >= Math.max(LEAST_PLACES, timing.queueBytes())) {
            overflowed++;
            drop(packet, Fate.OVERFLOW);
        } else {
            add(packet);
        }
    }

    /** For a sender that can be held back, and so never overflows. */
    public void add(Packet packet) {
        packets.add(packet);
        bytes += packet.size;
    }

    /** At the start of a frame, drops the packets that have not begun to be sent and are too old. */
    public void expire(long nowNs) {
        Packet begun = !packets.isEmpty() && packets.element().hasBegun() ? packets.remove() : null;
        while (!packets.isEmpty() && nowNs - packets.element().arrivedNs > timing.discardNs()) {
            expireOldest();
        }
        if (begun != null) {
            packets.push(begun);
        }
    }

    private void expireOldest() {
        expired++;
        drop(remove(), Fate.EXPIRED);
    }

    private static void drop(Packet packet, Fate fate) {
        packet.release();
        packet.meet(fate);
    }

    /** Fills a block of a timed link, and returns its length. The last packet is cut where the block ends. */
    public int fill(FrameHeader header, byte[] out, int most, long nowNs) {
        List<AirStamp.Arrival> ended = new ArrayList<>();
        header.firstPacket = number;
        int count = 0;
        while (count < most && header.hasRoomForPacket() && !packets.isEmpty()) {
            Packet packet = packets.element();
            if (!packet.hasBegun()) {
                if (codel != null && codel.drops(packet, bytes - packet.size, nowNs)) {
                    expireOldest();
                    continue;
                }
                onBegin.accept(packet);
            }
            count += take(out, count, most);
            if (packet.remaining() == 0) {
                number++;
                header.endPacket(count, packet.padBits);
                ended.add(new AirStamp.Arrival(packet.arrivedNs, packet.keptBytes, packet.linkType));
            }
        }
        header.arrivals = ended;
        return count;
    }

    /** Sends no more of the packet that is under way, if it is known to be lost. */
    public void abandonIf(LongPredicate isLost) {
        if (!packets.isEmpty() && packets.element().hasBegun() && isLost.test(number)) {
            number++;
            remove().release();
        }
    }

    /** Moves bytes out of the oldest packet, and returns how many. */
    public int take(byte[] out, int from, int to) {
        int count = packets.element().take(out, from, to);
        if (packets.element().remaining() == 0) {
            remove();
        }
        return count;
    }

    public Packet remove() {
        bytes -= packets.element().size;
        return packets.remove();
    }

    public @Nullable Packet peek() {
        return packets.peek();
    }

    /** Those that still wait, wholly or in part. */
    public List<Packet> waiting() {
        return List.copyOf(packets);
    }

    public int count() {
        return packets.size();
    }

    public long bytes() {
        return bytes;
    }

    public long overflowed() {
        return overflowed;
    }

    public long expired() {
        return expired;
    }
}
