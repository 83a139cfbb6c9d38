package org.scmlink.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.scmlink.node.internal.runtime.Node;

/** Forwards loopback connections, keeps the first bytes of each, and can cut them. */
final class Relay implements AutoCloseable {
    private static final int KEPT_BYTES = 1 << 16;

    private final ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final Queue<Socket> open = new ConcurrentLinkedQueue<>();
    private final ByteArrayOutputStream seen = new ByteArrayOutputStream();

    Relay(int targetPort) throws IOException {
        Node.daemon("relay", () -> {
                    while (!server.isClosed()) {
                        accept(targetPort);
                    }
                })
                .start();
    }

    private void accept(int targetPort) {
        try {
            Socket caller = server.accept();
            open.add(caller);
            Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
            Node.daemon("relay", () -> forward(caller, target)).start();
            Node.daemon("relay", () -> forward(target, caller)).start();
        } catch (IOException targetIsDown) {
            cut();
        }
    }

    private void forward(Socket from, Socket to) {
        try (from;
                to) {
            byte[] buffer = new byte[KEPT_BYTES];
            long total = 0;
            for (int count; (count = from.getInputStream().read(buffer)) > 0; total += count) {
                seen.write(buffer, 0, total < KEPT_BYTES ? count : 0);
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException ended) {
            // Both sockets are closed now.
        }
    }

    int port() {
        return server.getLocalPort();
    }

    String seen() {
        return seen.toString(StandardCharsets.ISO_8859_1);
    }

    void cut() {
        for (Socket socket; (socket = open.poll()) != null; ) {
            try {
                socket.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        cut();
    }
}
