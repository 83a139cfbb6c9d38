package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.link.internal.frame.FrameHeader;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZEvent;
import org.zeromq.ZMQ;
import org.zeromq.ZMonitor;

/**
 * A connecting PULL, SUB or REQ socket. A DEALER stands in for REQ, so that a request that died with its peer can be
 * repeated.
 *
 * <p>About one new connection in a hundred drops out of JeroMQ 0.6.0's selector until its I/O thread next registers
 * something; left alone, it times out after 30 s and the peer may lose what it queued. So a connection that stays silent
 * is followed by a registration.
 */
final class ZmqInput implements Input {
    private static final int HELD_MESSAGES = 16;
    /** A publisher drops what its subscriber has no room for. */
    private static final int HELD_PUBLICATIONS = 256;

    private static final int ASKED_ITEMS = 1 << 16;
    private static final int PATIENCE_MS = 100;
    /** The first may come before the connection has dropped out. */
    private static final int NUDGES = 2;
    /** JeroMQ calls again at once after any loss but a protocol error, after which it gives up in silence. */
    private static final long GIVEN_UP_NS = 2_000_000_000;
    /** Small, so that messages wait with their sender. */
    private static final int SOCKET_BUFFER_BYTES = 1 << 16;
    /** After a stop, how many silent polls a peer gets to hang up. */
    private static final int LAST_POLLS = 10;

    private static final int PEEK_POLLS = 5;
    /** srsRAN may reply with 3,072,000 samples. */
    private static final int MOST_SAMPLE_BYTES = 32 << 20;

    private final Address address;
    private final PeerPolicy policy;
    private final ZmqKeys keys;
    private final AtomicBoolean probeDue = new AtomicBoolean();
    private final AtomicLong lostNs = new AtomicLong();
    private final AtomicBoolean askDue = new AtomicBoolean(true);
    private final AtomicInteger nudgesDue = new AtomicInteger();
    private final ZContext context = new ZContext();
    private final ZMQ.Socket socket;
    private final boolean asks;
    private final boolean subscribes;
    private volatile @Nullable SocketChannel connection;
    private volatile boolean stopped;

    /** A peer that has spoken since the last probe is of the right type, and JeroMQ would deal messages to a probe. */
    private boolean hasSpoken;

    private @Nullable ByteBuffer peeked;

    ZmqInput(Address address, PeerPolicy policy) {
        this.address = address;
        this.policy = policy;
        address.endpoint().destination();
        keys = new ZmqKeys(address, policy);
        asks = address.kind() == Address.Kind.ZMQ_REQ;
        subscribes = address.kind() == Address.Kind.ZMQ_SUB;
        socket = context.createSocket(asks ? SocketType.DEALER : subscribes ? SocketType.SUB : SocketType.PULL);
        if (subscribes) {
            socket.subscribe(address.key());
        } else if (!asks) {
            socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        }
        socket.setRcvHWM(subscribes ? HELD_PUBLICATIONS : HELD_MESSAGES);
        socket.setMaxMsgSize(mostBytes());
        socket.setIPv6(address.endpoint().host().contains(":"));
        socket.setReceiveTimeOut(PATIENCE_MS);
        socket.setEventHook(
                this::hear,
                ZMQ.EVENT_CONNECTED | ZMQ.EVENT_DISCONNECTED | ZMQ.EVENT_CONNECT_DELAYED | ZMQ.EVENT_CONNECT_RETRIED);
        socket.connect("tcp://" + address.endpoint());
    }

    private int mostBytes() {
        return policy.carriesSamples() ? MOST_SAMPLE_BYTES : FrameHeader.MAX_PACKET_BYTES;
    }

    private void hear(ZEvent event) {
        boolean lost = event.getEvent() == ZMonitor.Event.DISCONNECTED;
        lostNs.set(lost ? System.nanoTime() : 0);
        if (lost) {
            connection = null;
            probeDue.set(true);
            askDue.set(true);
        } else if (event.getEvent() == ZMonitor.Event.CONNECTED) {
            connection = event.getValue();
            nudgesDue.set(NUDGES);
            if (stopped) {
                stop();
            } else {
                policy.events().peerCame();
            }
        }
    }

    /** ZeroMQ has no way to say "no more". But a peer that finds our half closed hangs up, behind all that it has sent. */
    @Override
    public void stop() {
        stopped = true;
        SocketChannel open = connection;
        try {
            if (open != null) {
                open.shutdownOutput();
            }
        } catch (IOException closed) {
            // The peer has hung up already.
        }
    }

    @Override
    public @Nullable ByteBuffer read(int most) throws IOException {
        ByteBuffer next = peeked == null ? receive(Long.MAX_VALUE) : peeked;
        peeked = null;
        return next;
    }

    @Override
    public Optional<ByteBuffer> peek() throws IOException {
        peeked = peeked == null ? receive(PEEK_POLLS) : peeked;
        return Optional.ofNullable(peeked).map(ByteBuffer::duplicate);
    }

    /** Null at the end, or after so many silent polls. */
    private @Nullable ByteBuffer receive(long mostPolls) throws IOException {
        for (long polls = 0, lastPolls = LAST_POLLS; polls < mostPolls && lastPolls > 0; ) {
            boolean isRest = stopped;
            boolean hungUp = connection == null;
            if (asks && !isRest) {
                ask();
            }
            boolean isFirstPart = !socket.hasReceiveMore();
            byte[] part = socket.recv();
            hasSpoken |= part != null;
            if (part == null) {
                polls++;
                lastPolls -= !isRest ? 0 : hungUp ? LAST_POLLS : 1;
                tendConnection(hungUp);
            } else if (asks && isFirstPart && part.length == 0 && socket.hasReceiveMore()) {
                askDue.set(true);
            } else {
                ByteBuffer content =
                        subscribes ? keys.content(part, isFirstPart, socket.hasReceiveMore()) : ByteBuffer.wrap(part);
                if (content != null) {
                    return content;
                }
            }
        }
        return null;
    }

    private void ask() {
        if (!socket.hasReceiveMore()
                && askDue.getAndSet(false)
                && socket.send(new byte[0], ZMQ.SNDMORE | ZMQ.DONTWAIT)) {
            socket.send(ByteBuffer.allocate(Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(ASKED_ITEMS)
                    .array());
        }
    }

    private void tendConnection(boolean hungUp) throws IOException {
        if (nudgesDue.getAndUpdate(due -> Math.max(0, due - 1)) > 0) {
            try (ZMQ.Socket mute = context.createSocket(SocketType.PUB)) {
                mute.bind("tcp://127.0.0.1:*");
            }
        }
        if (stopped) {
            return;
        }
        if (hungUp) {
            policy.events().peerLeft();
        }
        boolean wasLost = probeDue.getAndSet(false);
        boolean wasMute = !hasSpoken;
        hasSpoken &= !wasLost;
        if (wasLost && wasMute) {
            ZmqProbe.misfit(
                            address.endpoint(),
                            asks ? List.of("REP", "ROUTER") : subscribes ? List.of("PUB", "XPUB") : List.of("PUSH"))
                    .ifPresent(misfit -> {
                        throw new InputException("cannot use the ZeroMQ peer at " + address.endpoint() + ": " + misfit);
                    });
        }
        long lost = lostNs.get();
        if (lost != 0 && System.nanoTime() - lost > GIVEN_UP_NS) {
            throw new IOException("its peer sent a message over the limit of " + (mostBytes() >> 20)
                    + " MiB, or broke the ZeroMQ protocol");
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
