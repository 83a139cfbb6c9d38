package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.FrameHeader;

/** Puts packets together from the blocks of a stream, in order, and checks the CRC of each. Not thread-safe. */
final class PacketAssembly {
    private final Listener listener;
    private final CRC32 crc = new CRC32();
    private byte[] packet = new byte[0];
    private int packetBytes;

    /** Whether any of the packet came from a lost block. */
    private boolean isSpoilt;

    /** Takes each packet as it ends, after it has been counted. */
    interface Listener {
        /** {@code length} is negative for a packet that is not there to its end. {@code arrival} is null for that, and on an untimed link. */
        void take(
                byte[] packet,
                int length,
                int padBits,
                boolean isIntact,
                AirStamp.@Nullable Arrival arrival,
                Counts counts)
                throws IOException;
    }

    PacketAssembly(Listener listener) {
        this.listener = listener;
    }

    void add(FrameHeader header, byte[] payload, boolean isLost, Counts counts) throws IOException {
        // Packets are counted in the order of their numbers, so a higher one shows that the last was given up.
        if (header.firstPacket > counts.get(Count.PACKETS)) {
            giveUp(counts);
        }
        int from = 0;
        for (int index = 0; index < header.packets; index++) {
            collect(payload, from, header.packetEnds[index], isLost);
            from = header.packetEnds[index];
            finish(
                    index == header.packets - 1 ? header.padBits : 0,
                    header.arrivals.isEmpty() ? null : header.arrivals.get(index),
                    counts);
        }
        collect(payload, from, header.payloadBytes, isLost);
    }

    /** At the end of a timed link, whose last packet may have been given up. */
    void close(Counts counts) throws IOException {
        if (isSpoilt) {
            giveUp(counts);
        }
    }

    private void giveUp(Counts counts) throws IOException {
        packetBytes = 0;
        finish(0, null, counts);
    }

    private void collect(byte[] payload, int from, int to, boolean isLost) throws IOException {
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

    private void finish(int padBits, AirStamp.@Nullable Arrival arrival, Counts counts) throws IOException {
        // A restarted receiver may see only the tail of a packet, even less than its CRC.
        int length = packetBytes - FrameHeader.CRC_BYTES;
        packetBytes = 0;
        crc.reset();
        crc.update(packet, 0, Math.max(0, length));
        boolean isIntact = !isSpoilt && length >= 0 && ByteBuffer.wrap(packet).getInt(length) == (int) crc.getValue();
        isSpoilt = false;
        counts.add(Count.PACKETS, 1);
        counts.add(Count.PACKET_ERRORS, isIntact ? 0 : 1);
        listener.take(packet, length, padBits, isIntact, arrival, counts);
    }
}
