package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Endpoint;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMonitor;

/**
 * A connecting PULL, SUB or REQ socket. A DEALER stands in for REQ, so that a request that died with its peer can be repeated. About one new connection in a hundred drops out of JeroMQ 0.6.0's selector until its I/O
 * thread next registers something; left alone, it times out after 30 s and the peer may lose what it queued. So a
 * connection that stays silent is followed by a registration.
 */
public final class ZmqInput implements AutoCloseable {
    private static final int HELD_MESSAGES = 16;
    /** A publisher drops what its subscriber has no room for. */
    private static final int HELD_PUBLICATIONS = 256;

    private static final int ASKED_ITEMS = 1 << 16;
    private static final int PATIENCE_MS = 100;
    /** The first may come before the connection has dropped out. */
    private static final int NUDGES = 2;

    /** JeroMQ calls again at once after any loss but a protocol error, after which it gives up in silence. */
    private static final long GIVEN_UP_NS = 2_000_000_000;

    /** What waits in the socket's buffer is lost at the end, and cannot be counted. */
    private static final int SOCKET_BUFFER_BYTES = 1 << 16;

    private final Endpoint endpoint;
    private final AtomicBoolean probeDue = new AtomicBoolean();
    private final AtomicLong lostNs = new AtomicLong();
    private final ZContext context = new ZContext();
    private final ZMQ.Socket socket;
    private final List<String> fittingPeers;
    private final boolean asks;
    private final AtomicBoolean askDue = new AtomicBoolean(true);
    private final AtomicInteger nudgesDue = new AtomicInteger();

    /** Use it on one thread. */
    public ZmqInput(PayloadAddress address) {
        endpoint = address.endpoint();
        asks = address.kind() == PayloadAddress.Kind.ZMQ_REQ;
        boolean subscribes = address.kind() == PayloadAddress.Kind.ZMQ_SUB;
        socket = context.createSocket(asks ? SocketType.DEALER : subscribes ? SocketType.SUB : SocketType.PULL);
        fittingPeers = asks ? List.of("REP", "ROUTER") : subscribes ? List.of("PUB", "XPUB") : List.of("PUSH");
        if (subscribes) {
            socket.subscribe("");
        } else if (!asks) {
            socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        }
        socket.setRcvHWM(subscribes ? HELD_PUBLICATIONS : HELD_MESSAGES);
        socket.setMaxMsgSize(FrameHeader.MAX_PACKET_BYTES);
        socket.setIPv6(endpoint.host().contains(":"));
        socket.setReceiveTimeOut(PATIENCE_MS);
        socket.setEventHook(
                event -> {
                    boolean lost = event.getEvent() == ZMonitor.Event.DISCONNECTED;
                    lostNs.set(lost ? System.nanoTime() : 0);
                    probeDue.compareAndSet(false, lost);
                    askDue.compareAndSet(false, lost);
                    nudgesDue.updateAndGet(due -> event.getEvent() == ZMonitor.Event.CONNECTED ? NUDGES : due);
                },
                ZMQ.EVENT_CONNECTED | ZMQ.EVENT_DISCONNECTED | ZMQ.EVENT_CONNECT_DELAYED | ZMQ.EVENT_CONNECT_RETRIED);
        socket.connect("tcp://" + endpoint);
    }

    /** The next message, or null if none came in a tenth of a second. */
    public byte @Nullable [] poll() throws IOException {
        if (asks && askDue.getAndSet(false) && socket.send(new byte[0], ZMQ.SNDMORE | ZMQ.DONTWAIT)) {
            socket.send(ByteBuffer.allocate(Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(ASKED_ITEMS)
                    .array());
        }
        byte[] message = socket.recv();
        if (message != null && asks && message.length == 0 && socket.hasReceiveMore()) {
            message = socket.recv();
            askDue.set(true);
        }
        if (message != null) {
            return message;
        }
        if (nudgesDue.getAndUpdate(due -> Math.max(0, due - 1)) > 0) {
            try (ZMQ.Socket mute = context.createSocket(SocketType.PUB)) {
                mute.bind("tcp://127.0.0.1:*");
            }
        }
        if (probeDue.getAndSet(false)) {
            ZmqProbe.misfit(endpoint, fittingPeers).ifPresent(misfit -> {
                throw new InputException("cannot use the ZeroMQ peer at " + endpoint + ": " + misfit);
            });
        }
        long lost = lostNs.get();
        if (lost != 0 && System.nanoTime() - lost > GIVEN_UP_NS) {
            throw new IOException("its peer sent a message over the limit of 16 MiB, or broke the ZeroMQ protocol");
        }
        return null;
    }

    /** Counts and drops the messages that have arrived but were not asked for. */
    public int discardWaiting() {
        int count = 0;
        for (byte[] message; count < socket.getRcvHWM() && (message = socket.recv(ZMQ.DONTWAIT)) != null; ) {
            count += Integer.signum(message.length);
        }
        return count;
    }

    @Override
    public void close() {
        context.close();
    }
}
