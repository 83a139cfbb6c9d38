package org.scmlink.receiver.internal.sink;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.Token;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** A ZeroMQ PUSH socket. Without a reader, or with a slow one, it holds the link back. */
final class ZmqSink implements Sink {
    private static final int HELD_MESSAGES = 16;
    private static final int UNTIL_DELIVERED = -1;

    private final ZContext context = new ZContext();
    private final ZMQ.Socket socket;

    private volatile boolean closing;

    ZmqSink(Endpoint endpoint, Token token, Consumer<String> log) {
        InetAddress address = endpoint.bindable(token).getAddress();
        context.setLinger(UNTIL_DELIVERED);
        socket = context.createSocket(SocketType.PUSH);
        AtomicBoolean warned = new AtomicBoolean();
        socket.setEventHook(
                left -> {
                    if (!closing && !warned.getAndSet(true)) {
                        log.accept(
                                "warning: a reader left the ZeroMQ sink, or is not a PULL socket; ZeroMQ drops what it had queued for a reader, and does not tell how much");
                    }
                },
                ZMQ.EVENT_DISCONNECTED);
        socket.setSndHWM(HELD_MESSAGES);
        socket.setIPv6(address instanceof Inet6Address);
        try {
            socket.bind("tcp://" + new Endpoint(address.getHostAddress(), endpoint.port()));
        } catch (ZMQException e) {
            throw endpoint.cannotListen(
                    "the ZeroMQ sink",
                    new IOException(ZMQ.Error.findByCode(e.getErrorCode()).getMessage(), e));
        }
    }

    @Override
    public void open(long offset) {}

    @Override
    public void write(byte[] bytes, int length, boolean isPacket) throws IOException {
        if (!socket.send(Arrays.copyOf(bytes, length))) {
            throw new IOException("ZeroMQ error " + socket.errno());
        }
    }

    @Override
    public void close() {
        closing = true;
        context.close();
    }
}
