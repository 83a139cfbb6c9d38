package org.scmlink.node.internal.transport;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where bytes come from. One thread reads and closes it. */
public interface Input extends Closeable {
    /** The most that one read of a stream returns. */
    int BUFFER_BYTES = 1 << 17;

    /** Waits for one message, or for up to {@code most} bytes of a stream; null at the end. The bytes are valid until the next read. */
    @Nullable
    ByteBuffer read(int most) throws IOException, InterruptedException;

    /** A timed link calls this once it is warm, and starts its clock when it returns. */
    default void awaitStart() throws InterruptedException {}

    /** The message that the next read will return, if one comes soon. The last read's bytes stay valid. */
    default Optional<ByteBuffer> peek() throws IOException {
        return Optional.empty();
    }

    /**
     * Takes no more from the peer. What has already left a socket's peer is still read, as it would be lost, while a pipe
     * keeps its rest. Any thread may call it.
     */
    void stop();

    /** After the last read, whether a stream reached its own end. */
    default boolean isExhausted() {
        return false;
    }

    /** Before the close, the datagrams that the operating system is known to have dropped. */
    default long missedDatagrams() {
        return 0;
    }

    /** A view of a stream, which reads no byte ahead. */
    default InputStream asStream() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] out, int offset, int most) throws IOException {
                try {
                    ByteBuffer piece = most == 0 ? ByteBuffer.allocate(0) : Input.this.read(most);
                    if (piece == null) {
                        return -1;
                    }
                    int count = piece.remaining();
                    piece.get(out, offset, count);
                    return count;
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new InterruptedIOException();
                }
            }
        };
    }
}
