package org.scmlink.receiver.internal.sink;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.scmlink.InputException;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.node.Token;
import org.scmlink.internal.signal.FrameHeader;

/** Hands payload to a sink: a byte stream as it is, and packets whole, once their CRC is checked. Not thread-safe. */
public final class Delivery {
    private final String name;
    private final Sink sink;
    private final boolean deliverDamaged;
    private final CRC32 crc = new CRC32();
    private boolean packets;
    private byte[] packet = new byte[0];
    private int packetBytes;

    public Delivery(String sinkName, boolean deliverDamaged, Token token, Consumer<String> log) {
        name = sinkName;
        sink = Sinks.prepare(sinkName, token, log);
        this.deliverDamaged = deliverDamaged;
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
                write(payload, header.payloadBytes, counts);
            }
            return;
        }
        int from = 0;
        for (int index = 0; index < header.packets; index++) {
            collect(payload, from, header.packetEnds[index]);
            from = header.packetEnds[index];
            finishPacket(counts);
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

    private void finishPacket(Counts counts) throws IOException {
        // A restarted receiver may see only the tail of a packet, even less than its CRC.
        int length = packetBytes - FrameHeader.CRC_BYTES;
        packetBytes = 0;
        crc.reset();
        crc.update(packet, 0, Math.max(0, length));
        boolean intact = length >= 0 && ByteBuffer.wrap(packet).getInt(length) == (int) crc.getValue();
        counts.add(Count.PACKETS, 1);
        counts.add(Count.PACKET_ERRORS, intact ? 0 : 1);
        if (intact || (deliverDamaged && length >= 0)) {
            write(packet, length, counts);
        }
    }

    private void write(byte[] bytes, int length, Counts counts) throws IOException {
        try {
            sink.write(bytes, length, packets);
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
