package org.scmlink.internal.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The parts of a classic pcap file with microseconds, which every reader of captures opens. */
public final class PcapWriter {
    /** Wireshark and tcpdump take a longer record for damage. */
    public static final int SNAP_LENGTH = 1 << 18;

    private PcapWriter() {}

    public static ByteBuffer header(int linkType) {
        return ByteBuffer.allocate(PcapReader.FILE_HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(PcapReader.MICROSECONDS)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(SNAP_LENGTH)
                .putInt(linkType)
                .flip();
    }

    /** The time is rounded up, so that no packet seems to come early. */
    public static ByteBuffer record(long epochNs, byte[] packet, int keptBytes, int size) {
        long micros = Math.floorDiv(epochNs + 999, 1000);
        return ByteBuffer.allocate(PcapReader.RECORD_HEADER_BYTES + keptBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) (micros / 1_000_000))
                .putInt((int) (micros % 1_000_000))
                .putInt(keptBytes)
                .putInt(size)
                .put(packet, 0, keptBytes)
                .flip();
    }
}
