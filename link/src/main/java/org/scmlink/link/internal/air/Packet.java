package org.scmlink.link.internal.air;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.FrameHeader;

/** A packet, or a piece of a stream, from its arrival to its fate. */
public final class Packet {
    private static final byte[] GONE = {};

    /** Its length without the CRC. */
    public final int size;

    public final int padBits;

    /** When the source's thread handed it over, by the machine's clock. */
    public long readNs;

    /** When it arrived, in air time. */
    public long arrivedNs;

    /** Of a captured packet: the bytes that the snap length left, and the type of its link layer. */
    public int keptBytes;

    public int linkType = AirStamp.USER_DATA;

    private byte[] bytes;
    private int taken;
    private long deliveredNs;
    private volatile @Nullable Fate fate;

    private Packet(byte[] bytes, int size, int padBits) {
        this.bytes = bytes;
        this.size = size;
        this.padBits = padBits;
        keptBytes = size;
    }

    public static Packet piece(byte[] bytes, int padBits) {
        return new Packet(bytes, bytes.length, padBits);
    }

    /** A packet gets a CRC-32, which crosses the radio channel with it. Zeros stand for what a capture left out of its size. */
    public static Packet withCrc(byte[] kept, int size, int padBits) {
        byte[] bytes = Arrays.copyOf(kept, size + FrameHeader.CRC_BYTES);
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, size);
        ByteBuffer.wrap(bytes).putInt(size, (int) crc.getValue());
        Packet packet = new Packet(bytes, size, padBits);
        packet.keptBytes = kept.length;
        return packet;
    }

    public int remaining() {
        return bytes.length - taken;
    }

    boolean hasBegun() {
        return taken > 0;
    }

    /** Moves its next bytes into a block, and returns how many. */
    public int take(byte[] out, int from, int to) {
        int count = Math.min(remaining(), to - from);
        System.arraycopy(bytes, taken, out, from, count);
        taken += count;
        if (remaining() == 0) {
            release();
        }
        return count;
    }

    /** A log may hold on to it for long. */
    void release() {
        bytes = GONE;
        taken = 0;
    }

    /** Null while it is open. Any thread may ask. */
    public @Nullable Fate fate() {
        return fate;
    }

    public long deliveredNs() {
        return deliveredNs;
    }

    public void deliver(long nanos) {
        deliveredNs = nanos;
        fate = Fate.DELIVERED;
    }

    public void meet(Fate end) {
        fate = end;
    }
}
