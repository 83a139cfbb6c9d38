package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Numbers;
import org.scmlink.node.internal.runtime.Node;

/**
 * Writes to one TCP peer, or to one after another. Whatever the peer says is read and dropped, and the socket stays open
 * while the peer makes progress: a word to a closed socket would reset the connection, and the peer would lose the end.
 */
final class TcpOutput implements Output {
    private static final long POLL_MS = 20;
    /** A peer that has all, and keeps its end open, is left after this long or a few of its own pauses. */
    private static final long QUIET_NS = 2_000_000_000;

    private static final int QUIET_PAUSES = 4;

    private final Address address;
    private final PeerPolicy policy;
    private final TcpPeers peers;
    private @Nullable Reader reader;

    TcpOutput(Address address, PeerPolicy policy) {
        this.address = address;
        this.policy = policy;
        peers = new TcpPeers(address, policy);
    }

    @Override
    public void open(long offset) throws IOException {
        if (!policy.peersMayReturn()) {
            if (peers.listens()) {
                policy.log().accept("waiting for a client at " + address);
            }
            reader = new Reader(peers.await());
        }
    }

    /** A new reader starts with the piece that its predecessor failed to take, and so on a whole item. */
    @Override
    public void write(ByteBuffer bytes, Framing framing) throws IOException, InterruptedException {
        Reader current = reader == null ? new Reader(peers.await()) : reader;
        reader = current;
        try {
            current.write(bytes);
        } catch (IOException left) {
            if (!policy.peersMayReturn()) {
                throw new IOException(
                        "its peer closed before it had read the first " + (current.written + bytes.remaining())
                                + " bytes (" + Causes.of(left) + ")",
                        left);
            }
            policy.events().lost(0, "the reader of " + address + " left, and what it had not read is lost");
            current.socket.close();
            reader = null;
        }
    }

    @Override
    public void close() throws IOException, InterruptedException {
        peers.close();
        if (reader != null) {
            try (Socket socket = reader.socket) {
                reader.awaitAcknowledgement();
                socket.shutdownOutput();
                reader.awaitFarewell();
            }
        }
    }

    /** One connection. */
    private final class Reader {
        private final Socket socket;
        private final Thread listener = Node.daemon("peer", this::listen);
        private long written;
        private boolean onlyListens;
        private volatile long heardNs = System.nanoTime();
        private volatile long longestPauseNs;
        private volatile @Nullable IOException reset;

        Reader(Socket socket) {
            this.socket = socket;
            listener.start();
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

        @SuppressWarnings("ByteBufferBackingArray")
        void write(ByteBuffer bytes) throws IOException, InterruptedException {
            boolean mayBeGone = !onlyListens && !listener.isAlive();
            socket.getOutputStream().write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
            if (mayBeGone && bytes.hasRemaining()) {
                // Only a write shows whether the peer has closed both ways, and that write itself succeeds.
                Thread.sleep(POLL_MS);
                if (SocketTables.unacknowledgedBytes(socket) == SocketTables.GONE) {
                    throw new IOException("Connection reset");
                }
                onlyListens = true;
            }
            written += bytes.remaining();
            bytes.position(bytes.limit());
        }

        void awaitAcknowledgement() throws IOException, InterruptedException {
            long least = written;
            long progressNs = System.nanoTime();
            for (long left;
                    written > 0 && (left = SocketTables.unacknowledgedBytes(socket)) != 0;
                    Thread.sleep(POLL_MS)) {
                if (left == SocketTables.GONE) {
                    throw new IOException("its peer closed early, so up to the last " + least + " of " + written
                            + " bytes were not delivered");
                }
                progressNs = left < least ? System.nanoTime() : progressNs;
                least = Math.min(least, left);
                if (System.nanoTime() - progressNs > policy.patience().toNanos()) {
                    throw new IOException("its peer took nothing for "
                            + Numbers.plain(policy.patience().toMillis() / 1000.0) + " s, so the last " + left + " of "
                            + written + " bytes were not delivered");
                }
            }
        }

        void awaitFarewell() throws IOException, InterruptedException {
            long startNs = System.nanoTime();
            while (listener.isAlive()) {
                long now = System.nanoTime();
                if (Math.min(now - startNs, now - heardNs) > Math.max(QUIET_NS, QUIET_PAUSES * longestPauseNs)) {
                    return;
                }
                if (now - startNs > Math.max(QUIET_NS, policy.patience().toNanos())) {
                    policy.log()
                            .accept(
                                    "warning: the " + policy.purpose() + "'s peer has received all " + written
                                            + " bytes, but had not closed its end after --peer-timeout; it may still be reading them");
                    return;
                }
                listener.join(POLL_MS);
            }
            if (reset != null) {
                throw new IOException(
                        "its peer closed without reading all " + written + " bytes (" + Causes.of(reset) + ")", reset);
            }
        }
    }
}
