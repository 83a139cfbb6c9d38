package org.scmlink.node.internal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Endpoint;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZEvent;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;
import org.zeromq.ZMonitor;

/**
 * A bound PUSH, PUB or REP socket. A ROUTER stands in for REP, as it can tell that the peer who asked has gone, and an XPUB
 * for PUB, as it can tell who listens.
 */
final class ZmqOutput implements Output {
    private static final int HELD_MESSAGES = 16;
    private static final int UNTIL_DELIVERED = -1;
    private static final int POLL_MS = 10;

    private final Address address;
    private final PeerPolicy policy;
    private final ZContext context = new ZContext();
    private final ZMQ.Socket socket;
    private final Deque<List<byte[]>> requests = new ArrayDeque<>();
    private final Set<ByteBuffer> subscriptions = new HashSet<>();
    private final AtomicBoolean readerCame = new AtomicBoolean();
    private final AtomicBoolean readerLeft = new AtomicBoolean();
    private final AtomicBoolean warned = new AtomicBoolean();
    /** The socket itself learns late that a reader has gone, and would queue a message for it. */
    private final AtomicInteger readers = new AtomicInteger();

    private volatile boolean hasSent;

    ZmqOutput(Address address, PeerPolicy policy) {
        this.address = address;
        this.policy = policy;
        Endpoint endpoint = address.endpoint();
        InetAddress host = endpoint.bindable(policy.token()).getAddress();
        context.setLinger(UNTIL_DELIVERED);
        socket = context.createSocket(
                switch (address.kind()) {
                    case ZMQ_REP -> SocketType.ROUTER;
                    case ZMQ_PUB -> SocketType.XPUB;
                    default -> SocketType.PUSH;
                });
        if (address.kind() == Address.Kind.ZMQ_REP) {
            socket.setRouterMandatory(true);
        } else if (address.kind() == Address.Kind.ZMQ_PUB) {
            socket.setXpubNoDrop(true);
            socket.setSendTimeOut(100);
        }
        warned.set(address.kind() == Address.Kind.ZMQ_REP);
        socket.setEventHook(this::hear, ZMQ.EVENT_ACCEPTED | ZMQ.EVENT_DISCONNECTED);
        socket.setSndHWM(HELD_MESSAGES);
        socket.setMaxMsgSize(FrameHeader.MAX_PACKET_BYTES);
        socket.setIPv6(host instanceof Inet6Address);
        try {
            socket.bind("tcp://" + new Endpoint(host.getHostAddress(), endpoint.port()));
        } catch (ZMQException e) {
            throw endpoint.cannotListen(
                    "the ZeroMQ " + policy.purpose(),
                    new IOException(ZMQ.Error.findByCode(e.getErrorCode()).getMessage(), e));
        }
    }

    private void hear(ZEvent event) {
        if (event.getEvent() == ZMonitor.Event.ACCEPTED) {
            readers.incrementAndGet();
            policy.events().peerCame();
            readerCame.set(true);
            return;
        }
        policy.events().peerLeft();
        // Every subscriber gets all, so only the last one's leaving loses any.
        boolean mayHaveLost = readers.decrementAndGet() == 0 || address.kind() == Address.Kind.ZMQ;
        readerLeft.compareAndSet(false, hasSent && mayHaveLost);
        if (!warned.getAndSet(true)) {
            policy.log()
                    .accept("warning: a reader left the ZeroMQ " + policy.purpose() + ", or is not a "
                            + (address.kind() == Address.Kind.ZMQ ? "PULL" : "SUB")
                            + " socket; ZeroMQ drops what it had queued for a reader, and does not tell how much");
        }
    }

    @Override
    public void write(ByteBuffer bytes, Framing framing) throws IOException, InterruptedException {
        if (address.kind() == Address.Kind.ZMQ_REP) {
            reply(bytes, framing);
            return;
        }
        byte[] message = message(bytes, bytes.remaining(), framing);
        if (address.kind() == Address.Kind.ZMQ_PUB) {
            publish(message, bytes.remaining());
        } else {
            push(message);
        }
        bytes.position(bytes.limit());
        if (readerLeft.getAndSet(false)) {
            policy.events()
                    .lost(0, "the reader of " + address + " left in mid-stream, and what it had not read is lost");
        }
    }

    private static byte[] message(ByteBuffer bytes, int length, Framing framing) {
        byte[] header = framing.header().apply(length / framing.itemBytes());
        byte[] message = Arrays.copyOf(header, header.length + length);
        bytes.get(bytes.position(), message, header.length, length);
        return message;
    }

    private void push(byte[] message) throws IOException, InterruptedException {
        while (readers.get() == 0) {
            Thread.sleep(POLL_MS);
        }
        if (!socket.send(message)) {
            throw new IOException("ZeroMQ error " + socket.errno());
        }
        hasSent = true;
    }

    private void publish(byte[] message, int length) {
        byte[] key = address.key();
        byte[] first = key.length > 0 ? key : message;
        do {
            for (byte[] news; (news = socket.recv(ZMQ.DONTWAIT)) != null; ) {
                if (news.length > 0 && news[0] == 1) {
                    subscriptions.add(ByteBuffer.wrap(news, 1, news.length - 1).slice());
                } else if (news.length > 0) {
                    subscriptions.remove(ByteBuffer.wrap(news, 1, news.length - 1));
                }
            }
            boolean isAlone = readers.get() == 0;
            if (isAlone
                    || subscriptions.stream()
                            .noneMatch(start -> start.equals(
                                    ByteBuffer.wrap(first, 0, Math.min(first.length, start.remaining()))))) {
                policy.events()
                        .lost(
                                length,
                                subscriptions.stream()
                                        .findAny()
                                        .filter(other -> !isAlone)
                                        .map(other -> "the subscriber of " + address + " wants only the key "
                                                + UTF_8.decode(other.duplicate()) + "; give that after ?key=")
                                        .orElse("no one had subscribed to " + address
                                                + ", so what was published was dropped"));
                return;
            }
        } while (!socket.send(first, key.length > 0 ? ZMQ.SNDMORE : 0));
        boolean sent = key.length == 0;
        while (!sent) {
            sent = socket.send(message);
        }
        hasSent = true;
    }

    /** Answers the oldest request whose peer is still there. A request may cap the reply at some items. */
    private void reply(ByteBuffer bytes, Framing framing) {
        while (true) {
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
            if (readerCame.getAndSet(false) && bytes.hasRemaining()) {
                // The caller may have meant these bytes for the reader before.
                return;
            }
            List<byte[]> request = requests.remove();
            byte[] body = request.remove(request.size() - 1);
            long items = body.length == Integer.BYTES
                    ? Integer.toUnsignedLong(
                            ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN).getInt())
                    : bytes.remaining();
            int length = (int) Math.min(bytes.remaining(), items * framing.itemBytes());
            if (send(request, message(bytes, length, framing))) {
                bytes.position(bytes.position() + length);
                return;
            }
        }
    }

    private boolean send(List<byte[]> envelope, byte[] message) {
        try {
            return envelope.stream().allMatch(part -> socket.send(part, ZMQ.SNDMORE | ZMQ.DONTWAIT))
                    && socket.send(message);
        } catch (ZMQException peerIsGone) {
            return false;
        }
    }

    @Override
    public void close() {
        warned.set(true);
        context.close();
    }
}
