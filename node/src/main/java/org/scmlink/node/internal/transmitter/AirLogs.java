package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.air.Fate;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.node.internal.runtime.Receipt;

/** The rows in which a timed link says what became of its packets and frames. Any thread may write them. */
public final class AirLogs {
    private static final int TRACE_PACKET_BYTES = 1500;

    private final Order order;
    private final LogFiles files;
    private final String lastCell;
    private long packets;
    private long untracedBytes;

    /** The paths that the user named, each empty for none. */
    public record Order(String packetLog, String frameLog, String deliveryTrace) {
        public static final Order NONE = new Order("", "", "");

        public List<String> paths() {
            return Stream.of(packetLog, frameLog, deliveryTrace)
                    .filter(path -> !path.isEmpty())
                    .toList();
        }
    }

    /** A frame as it was sent. */
    record Sent(
            long index,
            long number,
            long startNs,
            long endNs,
            long deliveryNs,
            double snrDb,
            String modulation,
            double codeRate,
            int transmission,
            int payloadBytes,
            int userBytes) {}

    /** Checks the files without touching them. */
    public AirLogs(Order order) {
        this(order, new LogFiles(order.paths()), "");
    }

    private AirLogs(Order order, LogFiles files, String lastCell) {
        this.order = order;
        this.files = files;
        this.lastCell = lastCell;
        files.join();
    }

    /** One for each direction. They share the files, whose rows end with the direction. */
    public static List<AirLogs> shared(Order order, List<String> directions) {
        LogFiles files = new LogFiles(order.paths());
        return directions.stream()
                .map(direction -> new AirLogs(order, files, "," + direction))
                .toList();
    }

    boolean hasPackets() {
        return !order.packetLog.isEmpty();
    }

    void open() throws IOException {
        String lastName = lastCell.isEmpty() ? "" : ",direction";
        Map<String, String> headers = new HashMap<>();
        headers.put(order.packetLog, "packet,bytes,arrived_s,delivered_s,fate" + lastName);
        headers.put(
                order.frameLog,
                "frame,start_s,snr_db,modulation,code_rate,transmission,payload_bytes,crc_passed" + lastName);
        files.open(headers);
    }

    synchronized void packet(Packet packet, Fate fate) throws IOException {
        files.write(
                order.packetLog,
                packets++ + "," + packet.size + "," + seconds(packet.arrivedNs) + ","
                        + (fate == Fate.DELIVERED ? seconds(packet.deliveredNs()) : "") + "," + fate + lastCell);
    }

    /** {@code receipt} is null for a frame of which the link heard no more. */
    synchronized void frame(Sent frame, @Nullable Receipt receipt) throws IOException {
        if (!order.frameLog.isEmpty()) {
            files.write(
                    order.frameLog,
                    String.join(
                                    ",",
                                    Long.toString(frame.number),
                                    seconds(frame.startNs),
                                    Numbers.plain(frame.snrDb),
                                    frame.modulation,
                                    Numbers.plain(Math.rint(frame.codeRate * 1e4) / 1e4),
                                    Integer.toString(frame.transmission + 1),
                                    Integer.toString(frame.payloadBytes),
                                    receipt == null || frame.payloadBytes == 0
                                            ? ""
                                            : Boolean.toString(receipt.isIntact()))
                            + lastCell);
        }
        untracedBytes += receipt != null && receipt.isIntact() && !order.deliveryTrace.isEmpty() ? frame.userBytes : 0;
        for (; untracedBytes >= TRACE_PACKET_BYTES; untracedBytes -= TRACE_PACKET_BYTES) {
            files.write(order.deliveryTrace, Long.toString((frame.endNs + 999_999) / 1_000_000));
        }
    }

    private static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).toPlainString();
    }

    void flush(boolean isLast) throws IOException {
        files.flush(isLast);
    }
}
