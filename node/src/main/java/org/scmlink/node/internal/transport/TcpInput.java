package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads from one TCP peer, or from one after another. */
final class TcpInput implements Input {
    private static final int POLL_MS = 50;
    /** After a stop, a peer that sends more than the buffers of both ends hold, or keeps us waiting, has not ended. */
    private static final long MOST_REST_BYTES = 16 << 20;

    private static final long MOST_REST_WAIT_NS = 200_000_000;

    private final Address address;
    private final PeerPolicy policy;
    private final TcpPeers peers;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private @Nullable Socket socket;
    private volatile boolean stopped;
    private boolean exhausted;
    private long restBytes;
    private long restWaitNs;

    TcpInput(Address address, PeerPolicy policy) throws IOException {
        this.address = address;
        this.policy = policy;
        peers = new TcpPeers(address, policy);
        socket = policy.peersMayReturn() || peers.listens() ? null : peers.await();
    }

    @Override
    public @Nullable ByteBuffer read(int most) throws IOException {
        while (!exhausted && restBytes < MOST_REST_BYTES && restWaitNs < MOST_REST_WAIT_NS) {
            boolean isRest = stopped;
            // A client that waits to be accepted may have sent all it had.
            socket = socket != null || (isRest && !peers.listens()) ? socket : peers.poll();
            if (socket == null && isRest) {
                break;
            }
            int count = socket == null ? 0 : receive(socket, Math.min(most, BUFFER_BYTES), isRest);
            if (count > 0) {
                return ByteBuffer.wrap(buffer, 0, count);
            }
        }
        return null;
    }

    private int receive(Socket from, int most, boolean isRest) throws IOException {
        boolean waits = isRest && from.getInputStream().available() == 0;
        long startNs = System.nanoTime();
        try {
            from.setSoTimeout(POLL_MS);
            int count = from.getInputStream().read(buffer, 0, most);
            if (count > 0) {
                restBytes += isRest ? count : 0;
                return count;
            }
        } catch (SocketTimeoutException quiet) {
            return 0;
        } catch (SocketException reset) {
            if (!policy.peersMayReturn()) {
                throw reset;
            }
            policy.events().lost(0, "the peer of " + address + " broke off, so its last samples may be missing");
        } finally {
            restWaitNs += waits ? System.nanoTime() - startNs : 0;
        }
        from.close();
        socket = null;
        exhausted = !policy.peersMayReturn();
        policy.events().peerLeft();
        return 0;
    }

    @Override
    public void stop() {
        stopped = true;
    }

    @Override
    public boolean isExhausted() {
        return exhausted;
    }

    @Override
    public void close() throws IOException {
        peers.close();
        if (socket != null) {
            socket.close();
        }
    }
}
