package org.scmlink.node.internal.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.PayloadReader;

/** Datagrams or messages. Each gets a CRC-32 that crosses the radio channel with it; its end is noted in the header. */
abstract class PacketSource extends QueuedSource {
    final AtomicLong dropped = new AtomicLong();

    private final String name;
    private final PayloadFormat format;

    PacketSource(String name, PayloadFormat format, int queueBytes) {
        super(queueBytes);
        this.name = name;
        this.format = format;
    }

    final Arrivals.Piece withCrc(byte[] given, int length) throws IOException {
        PayloadReader reader = new PayloadReader(new ByteArrayInputStream(given, 0, length), format, name);
        byte[] packet = format == PayloadFormat.BYTES ? Arrays.copyOf(given, length) : reader.readAllBytes();
        CRC32 crc = new CRC32();
        crc.update(packet);
        return new Arrivals.Piece(
                ByteBuffer.allocate(packet.length + FrameHeader.CRC_BYTES)
                        .put(packet)
                        .putInt((int) crc.getValue())
                        .array(),
                reader.padBits());
    }

    @Override
    public final Optional<String> close() throws InterruptedException {
        long before = dropped.get();
        stop();
        arrivals.awaitEnd();
        dropped.addAndGet(arrivals.rest().size());
        return leftBehind(dropped.get() - before);
    }

    Optional<String> leftBehind(long packets) {
        return packets == 0
                ? Optional.empty()
                : Optional.of(packets + " packets were still waiting at the end, and count as dropped");
    }

    @Override
    public final long droppedPackets() {
        return dropped.get();
    }

    /** A packet is split only if it is longer than a frame. Nothing waits for more to come. */
    @Override
    final int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        int count = 0;
        while (count < most && header.padBits == 0 && header.packets < FrameHeader.MAX_PACKETS) {
            Arrivals.Piece packet = arrivals.peek(Duration.ZERO);
            if (packet == null || (count > 0 && packet.remaining() > most - count)) {
                break;
            }
            count += arrivals.take(out, count, most);
            if (packet.remaining() == 0) {
                header.packetEnds[header.packets++] = count;
                header.padBits = packet.padBits;
            }
        }
        return count;
    }

    @Override
    public final boolean carriesPackets() {
        return true;
    }
}
