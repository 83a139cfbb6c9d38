package org.scmlink.node.internal.transport;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/** Finds the peer of a TCP address, by calling or by listening. */
final class TcpPeers implements Closeable {
    /** A program that is started at the same time needs a moment. */
    private static final int CONNECT_PATIENCE_MS = 5000;

    private static final int POLL_MS = 50;

    private final Address address;
    private final PeerPolicy policy;
    private final @Nullable ServerSocket server;
    private long firstCallNs;
    private boolean called;
    private boolean announced;

    TcpPeers(Address address, PeerPolicy policy) {
        this.address = address;
        this.policy = policy;
        if (address.kind() == Address.Kind.TCP) {
            address.endpoint().destination();
            server = null;
            return;
        }
        InetSocketAddress own = address.endpoint().bindable(policy.token());
        try {
            server = new ServerSocket(own.getPort(), 1, own.getAddress());
            server.setSoTimeout(POLL_MS);
        } catch (IOException e) {
            throw address.endpoint().cannotListen("the " + policy.purpose(), e);
        }
    }

    boolean listens() {
        return server != null;
    }

    /** The next peer, or null if none came for a moment. */
    @Nullable
    Socket poll() throws IOException {
        Socket socket = server == null ? call() : accept(server);
        if (socket != null) {
            socket.setTcpNoDelay(true);
        }
        return socket;
    }

    Socket await() throws IOException {
        Socket socket = poll();
        while (socket == null) {
            socket = poll();
        }
        return socket;
    }

    private @Nullable Socket accept(ServerSocket listening) throws IOException {
        try {
            Socket socket = listening.accept();
            if (!policy.peersMayReturn()) {
                listening.close();
            }
            return socket;
        } catch (SocketTimeoutException notYet) {
            return null;
        }
    }

    private @Nullable Socket call() throws IOException {
        // A peer that hangs up at once must not be called in a tight loop.
        LockSupport.parkNanos(called ? POLL_MS * 1_000_000L : 0);
        called = true;
        firstCallNs = firstCallNs == 0 ? System.nanoTime() : firstCallNs;
        Socket socket = new Socket();
        try {
            socket.connect(address.endpoint().destination(), CONNECT_PATIENCE_MS);
            firstCallNs = 0;
            announced = false;
            return socket;
        } catch (IOException e) {
            socket.close();
            if (!announced && System.nanoTime() - firstCallNs > CONNECT_PATIENCE_MS * 1_000_000L) {
                if (!policy.peersMayReturn()) {
                    throw new InputException(
                            "cannot connect to the " + policy.purpose() + " " + address + ": " + Causes.of(e));
                }
                announced = true;
                policy.log().accept("waiting for the " + policy.purpose() + " at " + address.endpoint());
            }
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.close();
        }
    }
}
