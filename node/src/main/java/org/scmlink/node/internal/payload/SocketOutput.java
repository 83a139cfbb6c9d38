package org.scmlink.node.internal.payload;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Numbers;
import org.scmlink.node.internal.runtime.Node;

/**
 * The sending half of a TCP connection. Whatever the peer says is read and dropped, and the socket stays open while the
 * peer makes progress: a word to a closed socket would reset the connection, and the peer would lose the end.
 */
public final class SocketOutput extends FilterOutputStream {
    private static final long POLL_MS = 20;

    /** A peer that has all, and keeps its end open, is left after this long or a few of its own pauses. */
    private static final long QUIET_NS = 2_000_000_000;

    private static final int QUIET_PAUSES = 4;

    private final Socket socket;
    private final Duration patience;
    private final Consumer<String> log;
    private final Thread reader;
    private volatile long written;
    private volatile long heardNs = System.nanoTime();
    private volatile long longestPauseNs;
    private volatile @Nullable IOException reset;

    public SocketOutput(Socket socket, Duration patience, Consumer<String> log) throws IOException {
        super(socket.getOutputStream());
        this.socket = socket;
        this.patience = patience;
        this.log = log;
        socket.setTcpNoDelay(true);
        reader = Node.daemon("sink", this::listen);
        reader.start();
    }

    private void listen() {
        byte[] words = new byte[4096];
        try {
            for (boolean first = true; socket.getInputStream().read(words) >= 0; first = false) {
                longestPauseNs = first ? 0 : Math.max(longestPauseNs, System.nanoTime() - heardNs);
                heardNs = System.nanoTime();
            }
        } catch (IOException e) {
            reset = e;
        }
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw new IOException(
                    "its peer closed before it had read the first " + (written + length) + " bytes (" + Causes.of(e)
                            + ")",
                    e);
        }
        written += length;
    }

    @Override
    public void close() throws IOException {
        try (socket) {
            awaitAcknowledgement();
            socket.shutdownOutput();
            awaitFarewell();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private void awaitAcknowledgement() throws IOException, InterruptedException {
        long least = written;
        long progressNs = System.nanoTime();
        for (long left; written > 0 && (left = SendQueue.bytes(socket)) != 0; Thread.sleep(POLL_MS)) {
            if (left == SendQueue.GONE) {

                throw new IOException("its peer closed early, so up to the last " + least + " of " + written
                        + " bytes were not delivered");
            }
            progressNs = left < least ? System.nanoTime() : progressNs;
            least = Math.min(least, left);
            if (System.nanoTime() - progressNs > patience.toNanos()) {
                throw new IOException("its peer took nothing for " + Numbers.plain(patience.toMillis() / 1000.0)
                        + " s, so the last " + left + " of " + written + " bytes were not delivered");
            }
        }
    }

    private void awaitFarewell() throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        while (reader.isAlive()) {
            long now = System.nanoTime();
            if (Math.min(now - startNs, now - heardNs) > Math.max(QUIET_NS, QUIET_PAUSES * longestPauseNs)) {
                return;
            }
            if (now - startNs > Math.max(QUIET_NS, patience.toNanos())) {
                log.accept("warning: the sink's peer has received all " + written
                        + " bytes, but had not closed its end after --peer-timeout; it may still be reading them");
                return;
            }
            reader.join(POLL_MS);
        }
        if (reset != null) {
            throw new IOException(
                    "its peer closed without reading all " + written + " bytes (" + Causes.of(reset) + ")", reset);
        }
    }
}
