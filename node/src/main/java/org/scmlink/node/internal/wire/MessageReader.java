package org.scmlink.node.internal.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/**
 * Cuts a byte stream into checked messages. A socket can read straight into its buffer, so a frame is not copied until it
 * is decoded. Bad bytes raise an {@link InputException}, after which the reader is of no further use. Not thread-safe.
 */
public final class MessageReader {
    /** Enough for a handshake, beyond the scenario's own lists. */
    private static final int UNTRUSTED_BYTES = 1 << 20;

    private static final int LEAST_READ = 4096;

    private final ByteBuf inbox = Unpooled.directBuffer(2 * LEAST_READ);
    private final int version;
    private int mostBytes;
    private int missing;
    private boolean mayBeUnchecked;
    private @Nullable ByteBuf lent;

    /** Takes a message, whose body is valid during the call only. */
    public interface Handler {
        /** Returns false to be offered the same message again later. */
        boolean accept(MessageType type, ByteBuf body);
    }

    public MessageReader(int version, int scenarioBytes) {
        this.version = version;
        mostBytes = Math.min(Wire.MAX_MESSAGE_BYTES - 1, UNTRUSTED_BYTES + scenarioBytes);
    }

    /** For a transport that cannot damage bytes. */
    public void allowUnchecked() {
        mayBeUnchecked = true;
    }

    /** Lifts the size limit once the peer has proved itself. */
    public void trust() {
        mostBytes = Wire.MAX_MESSAGE_BYTES;
    }

    /** Room for the rest of the current message and a little more; fill it and pass it to {@link #append}. */
    public ByteBuf lend() {
        // A stranger's claim of a length reserves no memory.
        int room = (mostBytes < Wire.MAX_MESSAGE_BYTES ? 0 : missing) + LEAST_READ;
        inbox.discardReadBytes().ensureWritable(room);
        lent = inbox.retainedSlice(inbox.writerIndex(), room).clear();
        return lent;
    }

    /** Takes over some bytes, and releases their buffer. */
    @SuppressWarnings("ReferenceEquality")
    public void append(ByteBuf bytes) {
        if (bytes == lent) {
            inbox.writerIndex(inbox.writerIndex() + bytes.readableBytes());
        } else {
            inbox.discardReadBytes().writeBytes(bytes);
        }
        lent = null;
        bytes.release();
    }

    /** Hands over each whole message, and returns false if the handler put one off. */
    public boolean deliver(Handler handler) {
        missing = 0;
        while (startsWithMagic() && inbox.readableBytes() >= Wire.HEADER_BYTES) {
            int length = Wire.bodyLength(inbox, version, mostBytes);
            missing = Math.max(0, Wire.HEADER_BYTES + length - inbox.readableBytes());
            if (missing > 0) {
                break;
            }
            if (!handler.accept(
                    Wire.type(inbox, length, mayBeUnchecked),
                    inbox.slice(inbox.readerIndex() + Wire.HEADER_BYTES, length))) {
                return false;
            }
            inbox.skipBytes(Wire.HEADER_BYTES + length);
        }
        return true;
    }

    private boolean startsWithMagic() {
        for (int i = 0; i < Math.min(Integer.BYTES, inbox.readableBytes()); i++) {
            if (inbox.getByte(inbox.readerIndex() + i) != (byte) (Wire.MAGIC >>> (Byte.SIZE * i))) {
                throw new InputException("it does not speak the scmlink protocol");
            }
        }
        return inbox.isReadable();
    }

    public boolean holdsBytes() {
        return inbox.isReadable();
    }

    public void release() {
        inbox.release();
    }
}
