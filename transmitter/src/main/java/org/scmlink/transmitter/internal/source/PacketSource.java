package org.scmlink.transmitter.internal.source;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.zip.CRC32;
import org.scmlink.internal.signal.FrameHeader;

/** Datagrams or messages. Each gets a CRC-32 that crosses the radio channel with it; its end is noted in the header. */
abstract class PacketSource extends QueuedSource {
    private static final int QUEUE_BYTES = 1 << 20;

    PacketSource() {
        super(QUEUE_BYTES);
    }

    static byte[] withCrc(byte[] packet, int length) {
        CRC32 crc = new CRC32();
        crc.update(packet, 0, length);
        return ByteBuffer.allocate(length + FrameHeader.CRC_BYTES)
                .put(packet, 0, length)
                .putInt((int) crc.getValue())
                .array();
    }

    /** A packet is split only if it is longer than a frame. Nothing waits for more to come. */
    @Override
    final int fill(FrameHeader header, byte[] out, int most) throws InterruptedException {
        int count = 0;
        while (count < most && header.packets < FrameHeader.MAX_PACKETS) {
            Arrivals.Piece packet = arrivals.peek(Duration.ZERO);
            if (packet == null || (count > 0 && packet.remaining() > most - count)) {
                break;
            }
            count += arrivals.take(out, count, most);
            if (packet.remaining() == 0) {
                header.packetEnds[header.packets++] = count;
            }
        }
        return count;
    }

    @Override
    public final boolean carriesPackets() {
        return true;
    }
}
