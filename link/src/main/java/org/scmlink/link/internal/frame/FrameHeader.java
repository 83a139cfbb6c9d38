package org.scmlink.link.internal.frame;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.frame.FrameLayout;

/** What describes a frame, apart from its samples and bits. */
public final class FrameHeader {
    /** The most packets that end in one frame. */
    public static final int MAX_PACKETS = 256;

    public static final int MAX_PACKET_BYTES = 16 << 20;

    /** The check that follows each packet in the payload. */
    public static final int CRC_BYTES = 4;

    /** The index of a frame that only warms the nodes up, and is neither counted nor delivered. */
    public static final long WARM_UP = -1;

    /** The frame's number on the wire. */
    public long index;

    /** Its place on the air. */
    public long firstUse;

    public long payloadOffset;

    /** When the payload entered the link, in microseconds since the epoch. */
    public long enteredUs;

    public int uses;

    /** Which of the link's modes the frame is sent in. */
    public int mode;

    /** How often this block was sent before. */
    public int transmission;

    /** Whether the block's bytes will be sent afresh if it fails every transmission. */
    public boolean hasArqFallback;

    public int payloadBytes;

    /** The zeros that fill the last byte of a stream, or of this frame's last packet, where the source gives single bits. */
    public int padBits;

    /** The leading label bits that count; the rest is padding. */
    public int countedBits;

    /** The mean signal power at one receive antenna, which the channel measures on a sample of the frame. */
    public float signalPower;

    public int packets;

    /** The payload position just past each packet that ends in this frame. */
    public final int[] packetEnds = new int[MAX_PACKETS];

    /** Null on a link that is not timed. */
    public @Nullable AirStamp air;

    /** On a timed link of packets, the number of the one with which the block starts; else -1. */
    public long firstPacket = -1;

    /** On a timed link, one for each packet that ends in this frame. */
    public List<AirStamp.Arrival> arrivals = List.of();

    /** On the transmitter, the precoders last reported; empty before the first report. They are never changed. */
    public float[] reportedPrecoders = {};

    public boolean isRealTime() {
        return air != null && air.isRealTime();
    }

    /** The number of the packet with which the block ends. */
    public long lastPacket() {
        return firstPacket + packets - (packets > 0 && packetEnds[packets - 1] == payloadBytes ? 1 : 0);
    }

    /** A header can state the padding of only its last packet. */
    public boolean hasRoomForPacket() {
        return padBits == 0 && packets < MAX_PACKETS;
    }

    public void endPacket(int end, int padding) {
        packetEnds[packets++] = end;
        padBits = padding;
    }

    /** Sizes a frame of an endless generator, where every label bit counts. */
    public void fillUses(FrameLayout layout, int frameUses) {
        uses = frameUses;
        payloadBytes = layout.payloadBytes(frameUses);
        countedBits = layout.labelBits(frameUses);
    }

    /** Counts only the bits that a payload takes. */
    public void carry(FrameLayout layout, int bytes) {
        payloadBytes = bytes;
        countedBits = bytes == 0 ? 0 : layout.code().codedBits(bytes * Byte.SIZE);
    }

    /** Starts a transport block that is still empty. */
    public void beginBlock(int blockMode, long offset, boolean arqFallback) {
        mode = blockMode;
        payloadOffset = offset;
        hasArqFallback = arqFallback;
        transmission = 0;
        payloadBytes = 0;
        padBits = 0;
        packets = 0;
        firstPacket = -1;
        arrivals = List.of();
    }

    /** The offset in the stream just past the payload. */
    public long payloadEnd() {
        return payloadOffset + payloadBytes;
    }

    /** The payload without the packets' CRCs. */
    public int userBytes() {
        return payloadBytes - packets * CRC_BYTES;
    }

    public void copyFrom(FrameHeader other) {
        index = other.index;
        firstUse = other.firstUse;
        payloadOffset = other.payloadOffset;
        enteredUs = other.enteredUs;
        uses = other.uses;
        mode = other.mode;
        transmission = other.transmission;
        hasArqFallback = other.hasArqFallback;
        payloadBytes = other.payloadBytes;
        padBits = other.padBits;
        countedBits = other.countedBits;
        signalPower = other.signalPower;
        packets = other.packets;
        air = other.air;
        reportedPrecoders = other.reportedPrecoders;
        firstPacket = other.firstPacket;
        arrivals = other.arrivals;
        System.arraycopy(other.packetEnds, 0, packetEnds, 0, packets);
    }
}
