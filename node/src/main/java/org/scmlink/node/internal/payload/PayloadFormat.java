package org.scmlink.node.internal.payload;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.scmlink.internal.capture.Capture;
import org.scmlink.internal.tile.Labels;

/** How the bytes of a source or sink stand for bits. */
public enum PayloadFormat {
    /** Eight bits a byte, the most significant first. */
    BYTES,
    /** One bit a byte, as GNU Radio's unpacked streams have them. */
    BITS,
    /** The characters 0 and 1. */
    TEXT,
    /** A capture, each of whose records is a packet. */
    PCAP;

    /** The bytes for a payload that ends in so many bits of padding, which are left out where they can be. */
    public ByteBuffer unpack(byte[] payload, int length, int padBits) {
        if (this == BYTES || this == PCAP) {
            return ByteBuffer.wrap(payload, 0, length);
        }
        byte[] bits = new byte[Math.max(0, length * Byte.SIZE - padBits)];
        for (int position = 0; position < bits.length; position++) {
            bits[position] = (byte) (Labels.bit(payload, position) + (this == TEXT ? '0' : 0));
        }
        return ByteBuffer.wrap(bits);
    }

    /** The format that the first bytes of a file suggest. */
    public static PayloadFormat guess(byte[] start) {
        if (start.length >= Integer.BYTES
                && Capture.isMagic(ByteBuffer.wrap(start).getInt())) {
            return PCAP;
        }
        String text = new String(start, StandardCharsets.ISO_8859_1);
        if (start.length >= Byte.SIZE && text.indexOf(1) >= 0 && text.matches("[\\x00\\x01]*")) {
            return BITS;
        }
        return start.length >= Byte.SIZE && text.contains("1") && text.matches("[01\\s,]*") ? TEXT : BYTES;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
