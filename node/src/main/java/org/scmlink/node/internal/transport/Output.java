package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/** Where bytes go. It is unbuffered, and a slow reader holds the writer back. Use it on one thread. */
public interface Output {
    /**
     * How bytes may be cut into messages.
     *
     * @param itemBytes the size of what a request counts, and no cut splits
     * @param isPacket whether they must stay one datagram
     * @param header what starts a ZeroMQ message of so many items
     */
    record Framing(int itemBytes, boolean isPacket, IntFunction<byte[]> header) {
        public static final Framing STREAM = new Framing(1, false, items -> new byte[0]);
        public static final Framing PACKET = new Framing(1, true, STREAM.header);
    }

    /** Starts writing, after {@code offset} bytes that an earlier process wrote to the same file. May block. */
    default void open(long offset) throws IOException, InterruptedException {}

    /**
     * Writes from a heap buffer, and moves its position past what has gone, even on a failure. Call it again while some
     * remains.
     */
    void write(ByteBuffer bytes, Framing framing) throws IOException, InterruptedException;

    /** The longest packet that can be written. */
    default int mostPacketBytes() {
        return Integer.MAX_VALUE;
    }

    /** Returns once all is delivered, as far as can be known. */
    void close() throws IOException, InterruptedException;
}
