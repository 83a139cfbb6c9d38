package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongPredicate;
import org.scmlink.link.internal.air.Fate;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.node.internal.payload.Feed;
import org.scmlink.node.internal.runtime.Delays;
import org.scmlink.node.internal.runtime.Receipt;

/**
 * Follows each packet and frame of a timed link to its fate, and logs them in order. The event loop only hands receipts in,
 * so that a slow disk cannot hold up the heartbeat.
 */
final class Ledger implements Feed.Observer {
    private final AirLogs logs;
    private final Queue<Receipt> receipts = new ConcurrentLinkedQueue<>();
    private final Deque<AirLogs.Sent> frames = new ArrayDeque<>();
    private final Deque<Packet> unlogged = new ArrayDeque<>();

    /** The packets that have begun to be sent and have no fate yet, and the number of the first. */
    private final Deque<Packet> begun = new ArrayDeque<>();

    private long firstBegun;

    final Delays delays = new Delays();

    Ledger(AirLogs logs) {
        this.logs = logs;
    }

    void open() throws IOException {
        logs.open();
    }

    @Override
    public synchronized void arrived(Packet packet) {
        if (logs.hasPackets()) {
            unlogged.add(packet);
        }
    }

    @Override
    public synchronized void began(Packet packet) {
        begun.add(packet);
    }

    synchronized void sent(AirLogs.Sent frame) {
        frames.add(frame);
    }

    /** After a lost connection, some come twice. */
    void hear(Receipt.Batch batch) {
        receipts.addAll(batch.receipts());
    }

    /** Applies the receipts so far, and writes the rows that are then due. */
    synchronized void settle() throws IOException {
        boolean hasRows = !receipts.isEmpty();
        for (Receipt receipt; (receipt = receipts.poll()) != null; ) {
            while (!frames.isEmpty() && frames.element().index() < receipt.index()) {
                logs.frame(frames.remove(), null);
            }
            if (!frames.isEmpty() && frames.element().index() == receipt.index()) {
                apply(receipt, frames.remove());
            }
        }
        for (Fate fate; !unlogged.isEmpty() && (fate = unlogged.element().fate()) != null; hasRows = true) {
            logs.packet(unlogged.remove(), fate);
        }
        if (hasRows) {
            logs.flush(false);
        }
    }

    private void apply(Receipt receipt, AirLogs.Sent frame) throws IOException {
        logs.frame(frame, receipt);
        for (; firstBegun < receipt.settled() && !begun.isEmpty(); firstBegun++) {
            Packet packet = begun.remove();
            if (firstBegun < receipt.firstPacket()) {
                packet.meet(Fate.CUT);
            } else if (receipt.lost().contains(firstBegun)) {
                packet.meet(Fate.LOST);
            } else {
                packet.deliver(frame.deliveryNs());
                delays.add(frame.deliveryNs() - packet.arrivedNs);
            }
        }
    }

    /** At the end of the stream, marks the packets whose loss no later frame has shown to the receiver. */
    synchronized void lose(LongPredicate isLost) {
        long number = firstBegun;
        for (Packet packet : begun) {
            if (isLost.test(number++)) {
                packet.meet(Fate.LOST);
            }
        }
    }

    /** However the link has ended, every packet that came in gets its row. */
    synchronized void close() throws IOException {
        settle();
        while (!frames.isEmpty()) {
            logs.frame(frames.remove(), null);
        }
        while (!unlogged.isEmpty()) {
            Packet packet = unlogged.remove();
            logs.packet(packet, Objects.requireNonNullElse(packet.fate(), Fate.CUT));
        }
        logs.flush(true);
    }
}
