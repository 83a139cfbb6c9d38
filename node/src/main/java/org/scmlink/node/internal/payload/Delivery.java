package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.FileIdentity;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

/** Hands payload to a sink: a byte stream as it is, and packets whole, once their CRC is checked. Not thread-safe. */
public final class Delivery {
    public static final String NO_SINK = "none";

    private final Address address;
    private final @Nullable Output sink;
    private final PayloadFormat format;
    private final Consumer<String> log;
    private final boolean deliverDamaged;
    private final CRC32 crc = new CRC32();
    private final Set<String> warned = new HashSet<>();
    private boolean packets;
    private byte[] packet = new byte[0];
    private int packetBytes;

    /** Whether the bytes now come from a lost block, and whether any of the packet did. */
    private boolean isLost;

    private boolean isSpoilt;
    private long lostBytes;
    private String lossCause = "";
    private int unheardPackets;

    /** What the user asked of the sink. */
    public record Order(String sink, PayloadFormat format, boolean deliverDamaged) {}

    /** {@code patience} is how long a sink's peer may take nothing at the end. */
    public Delivery(Order order, Token token, Duration patience, Consumer<String> log) {
        this(
                order,
                log,
                (address, events) -> address.output(new PeerPolicy("sink", token, patience, false, log, events)));
    }

    Delivery(Order order, Consumer<String> log, BiFunction<Address, PeerPolicy.Events, Output> outputs) {
        address = Address.parse(order.sink);
        format = order.format;
        deliverDamaged = order.deliverDamaged;
        this.log = log;
        address.refuseTags();
        sink = order.sink.equals(NO_SINK) ? null : outputs.apply(address, this::lose);
        if (format != PayloadFormat.BYTES && sink == null) {
            throw new InputException("--sink-format has no effect without a --sink");
        }
    }

    /** A datagram that no one hears is counted like any other lost packet; any other loss spoils the stream. */
    private void lose(long bytes, String cause) {
        warnOnce(cause);
        if (packets && address.kind() == Address.Kind.UDP) {
            unheardPackets++;
        } else {
            lostBytes += bytes;
            lossCause = lossCause.isEmpty() ? cause : lossCause;
        }
    }

    public boolean hasSink() {
        return sink != null;
    }

    /** Opens the sink, or throws {@link InputException} with the file untouched. */
    public void open(boolean carriesPackets, String sourceIdentity, long offset) {
        packets = carriesPackets;
        if (sink == null) {
            return;
        }
        if (!sourceIdentity.isEmpty()
                && !address.isSocket()
                && sourceIdentity.equals(
                        FileIdentity.of(Path.of(address.isStandard() ? "/dev/stdout" : address.name())))) {
            throw new InputException("the sink " + address + " is the same file as the source");
        }
        try {
            sink.open(offset);
        } catch (IOException | InterruptedException e) {
            throw new InputException(address.cannotWrite("sink", e));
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

    /** Takes a block that failed every transmission: a pattern goes on without it, and its packets count as damaged. */
    public void deliverLost(FrameHeader header, byte[] payload, Counts counts) throws IOException {
        if (packets) {
            isLost = true;
            deliver(header, payload, counts);
            isLost = false;
        }
    }

    private void collect(byte[] payload, int from, int to) throws IOException {
        isSpoilt |= isLost && to > from;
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
        boolean intact = !isSpoilt && length >= 0 && ByteBuffer.wrap(packet).getInt(length) == (int) crc.getValue();
        isSpoilt = false;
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

    private void write(byte[] payload, int payloadBytes, int padBits, Counts counts) throws IOException {
        if (padBits > 0 && format == PayloadFormat.BYTES && hasSink()) {
            warnOnce(
                    "the source's bits do not fill whole bytes, so zeros were added; --sink-format bits or text would leave them out");
        }
        ByteBuffer bytes = format.unpack(payload, payloadBytes, padBits);
        int length = bytes.remaining();
        if (packets && sink != null && length > sink.mostPacketBytes()) {
            counts.add(Count.PACKETS_UNDELIVERED, 1);
            warnOnce("the sink " + address + " takes at most " + sink.mostPacketBytes()
                    + " bytes at once; longer packets are left out, and counted in packets_undelivered");
            return;
        }
        try {
            for (boolean more = true; sink != null && more; more = bytes.hasRemaining()) {
                sink.write(bytes, packets ? Output.Framing.PACKET : Output.Framing.STREAM);
            }
        } catch (IOException | InterruptedException e) {
            throw new IOException(address.cannotWrite("sink", e), e);
        }
        counts.add(Count.PACKETS_UNDELIVERED, unheardPackets);
        unheardPackets = 0;
        counts.add(Count.SINK_BYTES, length);
    }

    public void close() throws IOException {
        try {
            if (sink != null) {
                sink.close();
            }
            if (!lossCause.isEmpty()) {
                throw new IOException(lossCause + (lostBytes > 0 ? " (" + lostBytes + " bytes)" : ""));
            }
        } catch (IOException | InterruptedException e) {
            throw new IOException(address.cannotWrite("sink", e), e);
        }
    }
}
