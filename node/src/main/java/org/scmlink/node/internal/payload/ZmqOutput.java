package org.scmlink.node.internal.payload;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.Token;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/**
 * A bound PUSH, PUB or REP socket. A slow reader holds the writer back. A ROUTER stands in for REP, as it can tell that the
 * peer who asked has gone, and an XPUB for PUB, as it can tell that no one listens. Use it on one thread.
 */
public final class ZmqOutput implements Closeable {
    private static final int HELD_MESSAGES = 16;
    private static final int UNTIL_DELIVERED = -1;

    private final ZContext context = new ZContext();
    private final PayloadAddress.Kind kind;
    private final ZMQ.Socket socket;
    private final Deque<List<byte[]>> requests = new ArrayDeque<>();
    private final AtomicLong droppedBytes = new AtomicLong();
    private volatile boolean closing;
    private int subscriptions;

    public ZmqOutput(PayloadAddress target, Token token, Consumer<String> log) {
        Endpoint endpoint = target.endpoint();
        InetAddress address = endpoint.bindable(token).getAddress();
        kind = target.kind();
        context.setLinger(UNTIL_DELIVERED);
        socket = context.createSocket(
                kind == PayloadAddress.Kind.ZMQ_REP
                        ? SocketType.ROUTER
                        : kind == PayloadAddress.Kind.ZMQ_PUB ? SocketType.XPUB : SocketType.PUSH);
        if (kind == PayloadAddress.Kind.ZMQ_REP) {
            socket.setRouterMandatory(true);
        } else if (kind == PayloadAddress.Kind.ZMQ_PUB) {
            socket.setXpubNoDrop(true);
            socket.setSendTimeOut(100);
        }
        AtomicBoolean warned = new AtomicBoolean(kind == PayloadAddress.Kind.ZMQ_REP);
        socket.setEventHook(
                left -> {
                    if (!closing && !warned.getAndSet(true)) {
                        log.accept("warning: a reader left the ZeroMQ sink, or is not a "
                                + (kind == PayloadAddress.Kind.ZMQ ? "PULL" : "SUB")
                                + " socket; ZeroMQ drops what it had queued for a reader, and does not tell how much");
                    }
                },
                ZMQ.EVENT_DISCONNECTED);
        socket.setSndHWM(HELD_MESSAGES);
        socket.setMaxMsgSize(FrameHeader.MAX_PACKET_BYTES);
        socket.setIPv6(address instanceof Inet6Address);
        try {
            socket.bind("tcp://" + new Endpoint(address.getHostAddress(), endpoint.port()));
        } catch (ZMQException e) {
            throw endpoint.cannotListen(
                    "the ZeroMQ sink",
                    new IOException(ZMQ.Error.findByCode(e.getErrorCode()).getMessage(), e));
        }
    }

    /** Blocks until the socket has all of it. A request may cap a reply at some items of {@code itemBytes}. */
    public void write(byte[] bytes, int length, int itemBytes) throws IOException {
        if (kind == PayloadAddress.Kind.ZMQ_REP) {
            int done = 0;
            do {
                done += Math.max(0, reply(bytes, done, length - done, itemBytes));
            } while (done < length);
        } else if (kind == PayloadAddress.Kind.ZMQ_PUB) {
            publish(Arrays.copyOf(bytes, length));
        } else if (!socket.send(Arrays.copyOf(bytes, length))) {
            throw new IOException("ZeroMQ error " + socket.errno());
        }
    }

    private void publish(byte[] message) {
        do {
            for (byte[] news; (news = socket.recv(ZMQ.DONTWAIT)) != null; ) {
                subscriptions += news.length == 0 ? 0 : news[0] == 1 ? 1 : -1;
            }
        } while (subscriptions > 0 && !socket.send(message));
        droppedBytes.addAndGet(subscriptions > 0 ? 0 : message.length);
    }

    /** Answers the oldest request, and returns the bytes sent, or -1 if its peer has gone. */
    private int reply(byte[] bytes, int from, int most, int itemBytes) {
        // Reading also makes the socket notice who has left.
        for (byte[] part;
                requests.size() < HELD_MESSAGES
                        && (part = socket.recv(requests.isEmpty() ? 0 : ZMQ.DONTWAIT)) != null; ) {
            List<byte[]> request = new ArrayList<>(List.of(part));
            while (socket.hasReceiveMore()) {
                request.add(socket.recv());
            }
            requests.add(request);
        }
        List<byte[]> request = requests.remove();
        byte[] body = request.get(request.size() - 1);
        long items = body.length == Integer.BYTES
                ? Integer.toUnsignedLong(
                        ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN).getInt())
                : most;
        int length = (int) Math.min(most, items * itemBytes);
        try {
            for (byte[] envelope : request.subList(0, request.size() - 1)) {
                if (!socket.send(envelope, ZMQ.SNDMORE | ZMQ.DONTWAIT)) {
                    return -1;
                }
            }
            return socket.send(Arrays.copyOfRange(bytes, from, from + length)) ? length : -1;
        } catch (ZMQException peerIsGone) {
            return -1;
        }
    }

    /** What was published while no one had subscribed. Any thread may ask. */
    public long droppedBytes() {
        return droppedBytes.get();
    }

    @Override
    public void close() {
        closing = true;
        context.close();
    }
}
