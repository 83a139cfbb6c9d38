package org.scmlink.node.internal.sink;

import java.io.IOException;

/** Where the payload goes. Creating a sink only checks it; nothing is touched before {@link #open}. */
public interface Sink {
    /** Starts writing, after {@code offset} bytes that an earlier receiver of the same stream wrote. May block. */
    void open(long offset) throws IOException;

    /** Writes some bytes of a stream, or one whole packet. */
    void write(byte[] bytes, int length, boolean isPacket) throws IOException;

    /** The longest packet that the sink can take. */
    default int mostPacketBytes() {
        return Integer.MAX_VALUE;
    }

    /** Returns once all is delivered, as far as can be known. */
    void close() throws IOException;

    /** What the sink's file is now; see {@link PayloadAddress#identity}. */
    default String identity() {
        return "";
    }
}
