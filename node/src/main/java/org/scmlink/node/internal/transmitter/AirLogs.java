package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.OutputFolder;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.air.Fate;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.node.internal.runtime.Receipt;
import org.scmlink.node.internal.transport.Address;

/** The files in which a timed link says what became of its packets and frames. Any thread may write to them. */
public final class AirLogs {
    private static final int TRACE_PACKET_BYTES = 1500;

    private final Order order;
    private final Map<Path, Writer> files = new LinkedHashMap<>();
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
        this.order = order;
        for (String path : order.paths()) {
            try {
                OutputFolder.checkWritable(Path.of(path));
            } catch (IOException e) {
                throw new InputException(Address.of(Path.of(path)).cannotWrite("log", e));
            }
        }
    }

    boolean hasPackets() {
        return !order.packetLog.isEmpty();
    }

    synchronized void open() throws IOException {
        for (String path : order.paths()) {
            files.put(Path.of(path), Files.newBufferedWriter(Path.of(path)));
        }
        write(order.packetLog, "packet,bytes,arrived_s,delivered_s,fate");
        write(order.frameLog, "frame,start_s,snr_db,modulation,code_rate,transmission,payload_bytes,crc_passed");
    }

    synchronized void packet(Packet packet, Fate fate) throws IOException {
        write(
                order.packetLog,
                packets++ + "," + packet.size + "," + seconds(packet.arrivedNs) + ","
                        + (fate == Fate.DELIVERED ? seconds(packet.deliveredNs()) : "") + "," + fate);
    }

    /** {@code receipt} is null for a frame of which the link heard no more. */
    synchronized void frame(Sent frame, @Nullable Receipt receipt) throws IOException {
        if (!order.frameLog.isEmpty()) {
            write(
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
                            receipt == null || frame.payloadBytes == 0 ? "" : Boolean.toString(receipt.isIntact())));
        }
        untracedBytes += receipt != null && receipt.isIntact() && !order.deliveryTrace.isEmpty() ? frame.userBytes : 0;
        for (; untracedBytes >= TRACE_PACKET_BYTES; untracedBytes -= TRACE_PACKET_BYTES) {
            write(order.deliveryTrace, Long.toString((frame.endNs + 999_999) / 1_000_000));
        }
    }

    private static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).toPlainString();
    }

    private void write(String path, String row) throws IOException {
        Writer file = path.isEmpty() ? null : files.get(Path.of(path));
        try {
            if (file != null) {
                file.write(row + "\n");
            }
        } catch (IOException e) {
            throw failure(Path.of(path), e);
        }
    }

    synchronized void flush(boolean closes) throws IOException {
        for (Map.Entry<Path, Writer> file : files.entrySet()) {
            try {
                if (closes) {
                    file.getValue().close();
                } else {
                    file.getValue().flush();
                }
            } catch (IOException e) {
                throw failure(file.getKey(), e);
            }
        }
        if (closes) {
            files.clear();
        }
    }

    private static IOException failure(Path path, IOException cause) {
        return new IOException(Address.of(path).cannotWrite("log", cause), cause);
    }
}
