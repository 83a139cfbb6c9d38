package org.scmlink.node.internal.sink;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.scmlink.InputException;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.runtime.Token;

/** Hands payload to a sink: a byte stream as it is, and packets whole, once their CRC is checked. Not thread-safe. */
public final class Delivery {
    private final String name;
    private final Sink sink;
    private final PayloadFormat format;
    private final Consumer<String> log;
    private final boolean deliverDamaged;
    private final CRC32 crc = new CRC32();
    private final Set<String> warned = new HashSet<>();
    private boolean packets;
    private byte[] packet = new byte[0];
    private int packetBytes;

    /** What the user asked of the sink. */
    public record Order(String sink, PayloadFormat format, boolean deliverDamaged) {}

    /** {@code patience} is how long a sink's peer may take nothing at the end. */
    public Delivery(Order order, Token token, Duration patience, Consumer<String> log) {
        name = order.sink;
        format = order.format;
        deliverDamaged = order.deliverDamaged;
        this.log = log;
        if (format != PayloadFormat.BYTES && !hasSink()) {
            throw new InputException("--sink-format has no effect without a --sink");
        }
        sink = Sinks.prepare(name, token, patience, log);
    }

    public boolean hasSink() {
        return !name.equals(Sinks.NONE);
    }

    /** Opens the sink, or throws {@link InputException} with the file untouched. */
    public void open(boolean carriesPackets, String sourceIdentity, long offset) {
        if (!sourceIdentity.isEmpty() && sourceIdentity.equals(sink.identity())) {
            throw new InputException("the sink " + name + " is the same file as the source");
        }
        packets = carriesPackets;
        try {
            sink.open(offset);
        } catch (IOException e) {
            throw new InputException(Sinks.cannotWrite(name, e));
        }
    }

    public void deliver(FrameHeader header, byte[] payload, Counts counts) throws IOException {
        if (!packets) {
            if (header.payloadBytes > 0) {
                write(payload, header.payloadBytes, header.padBits, counts);
            }
            return;
        }
        int from = 0;
        for (int index = 0; index < header.packets; index++) {
            collect(payload, from, header.packetEnds[index]);
            from = header.packetEnds[index];
            finishPacket(index == header.packets - 1 ? header.padBits : 0, counts);
        }
        collect(payload, from, header.payloadBytes);
    }

    private void collect(byte[] payload, int from, int to) throws IOException {
        int length = packetBytes + to - from;
        if (length > FrameHeader.MAX_PACKET_BYTES + FrameHeader.CRC_BYTES) {
            throw new IOException("a packet is longer than the limit of 16 MiB");
        }
        if (length > packet.length) {
            packet = Arrays.copyOf(packet, Math.max(length, 2 * packet.length));
        }
        System.arraycopy(payload, from, packet, packetBytes, to - from);
        packetBytes = length;
    }

    private void finishPacket(int padBits, Counts counts) throws IOException {
        // A restarted receiver may see only the tail of a packet, even less than its CRC.
        int length = packetBytes - FrameHeader.CRC_BYTES;
        packetBytes = 0;
        crc.reset();
        crc.update(packet, 0, Math.max(0, length));
        boolean intact = length >= 0 && ByteBuffer.wrap(packet).getInt(length) == (int) crc.getValue();
        counts.add(Count.PACKETS, 1);
        counts.add(Count.PACKET_ERRORS, intact ? 0 : 1);
        if (intact || (deliverDamaged && length >= 0)) {
            write(packet, length, padBits, counts);
        }
    }

    private void warnOnce(String warning) {
        if (warned.add(warning)) {
            log.accept("warning: " + warning);
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and starts with its array.
    private void write(byte[] payload, int payloadBytes, int padBits, Counts counts) throws IOException {
        if (padBits > 0 && format == PayloadFormat.BYTES && hasSink()) {
            warnOnce(
                    "the source's bits do not fill whole bytes, so zeros were added; --sink-format bits or text would leave them out");
        }
        ByteBuffer bytes = format.unpack(payload, payloadBytes, padBits);
        int length = bytes.remaining();
        if (packets && length > sink.mostPacketBytes()) {
            counts.add(Count.PACKETS_UNDELIVERED, 1);
            warnOnce("the sink " + name + " takes at most " + sink.mostPacketBytes()
                    + " bytes at once; longer packets are left out, and counted in packets_undelivered");
            return;
        }
        try {
            sink.write(bytes.array(), length, packets);
        } catch (IOException e) {
            throw new IOException(Sinks.cannotWrite(name, e), e);
        }
        counts.add(Count.SINK_BYTES, length);
    }

    public void close() throws IOException {
        try {
            sink.close();
        } catch (IOException e) {
            throw new IOException(Sinks.cannotWrite(name, e), e);
        }
    }
}
