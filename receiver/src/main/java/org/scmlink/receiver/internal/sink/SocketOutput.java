package org.scmlink.receiver.internal.sink;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import org.scmlink.internal.node.Node;

/**
 * The sending half of a TCP connection. Whatever the peer says is read and dropped: closing with bytes unread would reset
 * the connection, and the peer would lose the end of the payload.
 */
final class SocketOutput extends FilterOutputStream {
    private static final long FAREWELL_MS = 2000;

    private final Socket socket;
    private final Thread reader;

    SocketOutput(Socket socket) throws IOException {
        super(socket.getOutputStream());
        this.socket = socket;
        socket.setTcpNoDelay(true);
        reader = Node.daemon("sink", () -> {
            try {
                socket.getInputStream().transferTo(OutputStream.nullOutputStream());
            } catch (IOException closed) {
                // The next write reports it.
            }
        });
        reader.start();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
        try (socket) {
            socket.shutdownOutput();
            reader.join(FAREWELL_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
