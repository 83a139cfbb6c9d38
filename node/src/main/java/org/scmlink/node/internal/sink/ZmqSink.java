package org.scmlink.node.internal.sink;

import java.io.IOException;
import org.scmlink.node.internal.payload.ZmqOutput;

/** A ZeroMQ socket. Without a reader, or with a slow one, it holds the link back; only a publisher goes on alone. */
record ZmqSink(ZmqOutput socket) implements Sink {
    @Override
    public void open(long offset) {}

    @Override
    public void write(byte[] bytes, int length, boolean isPacket) throws IOException {
        socket.write(bytes, length, 1);
    }

    @Override
    public void close() throws IOException {
        socket.close();
        if (socket.droppedBytes() > 0) {
            throw new IOException(socket.droppedBytes() + " bytes were published while no one had subscribed");
        }
    }
}
