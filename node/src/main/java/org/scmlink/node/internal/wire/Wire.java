package org.scmlink.node.internal.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.zip.CRC32C;
import org.scmlink.InputException;
import org.scmlink.internal.frame.FrameLayout;

/**
 * The envelope of every message on a data port. All numbers are little-endian.
 *
 * <pre>
 *  0       4         6      8             12             16               20
 *  | "SCML" | version | type | body length | body CRC-32C | header CRC-32C | body …
 * </pre>
 *
 * On a Unix domain socket a frame has the top bit of its type set, and no body CRC.
 */
public final class Wire {
    public static final int MAX_MESSAGE_BYTES = FrameLayout.MAX_WIRE_BYTES;

    /** What nodes speak. */
    public static final int VERSION = 4;

    /** The index of a recording keeps the first version, as its messages have not changed. */
    public static final int STORED_VERSION = 1;

    static final int HEADER_BYTES = 20;
    static final int MAGIC = 0x4c4d4353;

    private static final int UNCHECKED = 0x8000;
    private static final int BODY_CRC = 12;
    private static final int HEADER_CRC = 16;

    private Wire() {}

    /** Empties a buffer and leaves room for the header. Write the body, then {@link #seal} it. */
    public static ByteBuf begin(ByteBuf buffer) {
        return buffer.clear().writeZero(HEADER_BYTES);
    }

    public static ByteBuf seal(int version, MessageType type, ByteBuf buffer) {
        return seal(version, type, buffer, true);
    }

    public static ByteBuf seal(int version, MessageType type, ByteBuf buffer, boolean checked) {
        int length = buffer.writerIndex() - HEADER_BYTES;
        buffer.setIntLE(0, MAGIC)
                .setShortLE(4, version)
                .setShortLE(6, type.code() | (checked ? 0 : UNCHECKED))
                .setIntLE(8, length);
        buffer.setIntLE(BODY_CRC, checked ? crc(buffer, HEADER_BYTES, length) : 0);
        return buffer.setIntLE(HEADER_CRC, crc(buffer, 0, HEADER_CRC));
    }

    public static ByteBuf message(int version, MessageType type, byte[] body) {
        return seal(
                version,
                type,
                begin(Unpooled.buffer(HEADER_BYTES + body.length)).writeBytes(body));
    }

    /** Checks the header that starts a buffer's readable bytes, and returns the length of the body. */
    static int bodyLength(ByteBuf buffer, int expectedVersion, int mostBytes) {
        int start = buffer.readerIndex();
        int version = buffer.getUnsignedShortLE(start + 4);
        if (version != expectedVersion) {
            throw new InputException("it speaks wire version " + version + ", and this node version " + expectedVersion
                    + "; run the same release of scmlink on all nodes");
        }
        if (buffer.getIntLE(start + HEADER_CRC) != crc(buffer, start, HEADER_CRC)) {
            throw new InputException("a message header is damaged");
        }
        long length = buffer.getUnsignedIntLE(start + 8);
        if (length > mostBytes) {
            throw new InputException("a message of " + length + " bytes is over the limit of " + mostBytes);
        }
        return (int) length;
    }

    /** Checks the body of a message that is all there, and returns its type. */
    static MessageType type(ByteBuf buffer, int bodyLength, boolean mayBeUnchecked) {
        int start = buffer.readerIndex();
        int code = buffer.getUnsignedShortLE(start + 6);
        if ((code & UNCHECKED) != 0) {
            if (!mayBeUnchecked) {
                throw new InputException("a frame came over TCP without a checksum; use TCP at both ends");
            }
            return MessageType.of(code & ~UNCHECKED);
        }
        if (buffer.getIntLE(start + BODY_CRC) != crc(buffer, start + HEADER_BYTES, bodyLength)) {
            throw new InputException("a message is damaged");
        }
        return MessageType.of(code);
    }

    private static int crc(ByteBuf buffer, int from, int length) {
        CRC32C crc = new CRC32C();
        crc.update(buffer.internalNioBuffer(from, length));
        return (int) crc.getValue();
    }
}
