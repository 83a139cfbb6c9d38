package org.scmlink.transmitter.internal.source;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.signal.FrameHeader;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/**
 * A connecting PULL socket. About one new connection in a hundred drops out of JeroMQ 0.6.0's selector until its I/O
 * thread next registers something; left alone, it times out after 30 s and the peer may lose what it queued. So a
 * connection that stays silent is followed by a registration.
 */
public final class ZmqPull implements AutoCloseable {
    private static final int HELD_MESSAGES = 16;
    private static final int PATIENCE_MS = 100;
    /** The first may come before the connection has dropped out. */
    private static final int NUDGES = 2;

    private final ZContext context = new ZContext();
    private final ZMQ.Socket socket = context.createSocket(SocketType.PULL);
    private final AtomicInteger nudgesDue = new AtomicInteger();

    public ZmqPull(Endpoint endpoint) {
        socket.setRcvHWM(HELD_MESSAGES);
        socket.setMaxMsgSize(FrameHeader.MAX_PACKET_BYTES);
        socket.setIPv6(endpoint.host().contains(":"));
        socket.setReceiveTimeOut(PATIENCE_MS);
        socket.setEventHook(connected -> nudgesDue.set(NUDGES), ZMQ.EVENT_CONNECTED);
        socket.connect("tcp://" + endpoint);
    }

    /** The next message, or null if none came in a tenth of a second. */
    public byte @Nullable [] poll() {
        byte[] message = socket.recv();
        if (message == null && nudgesDue.getAndUpdate(due -> Math.max(0, due - 1)) > 0) {
            try (ZMQ.Socket mute = context.createSocket(SocketType.PUB)) {
                mute.bind("tcp://127.0.0.1:*");
            }
        }
        return message;
    }

    @Override
    public void close() {
        context.close();
    }
}
