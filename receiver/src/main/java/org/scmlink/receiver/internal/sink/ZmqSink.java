package org.scmlink.receiver.internal.sink;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Arrays;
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

    ZmqSink(Endpoint endpoint, Token token) {
        InetAddress address = endpoint.bindable(token).getAddress();
        context.setLinger(UNTIL_DELIVERED);
        socket = context.createSocket(SocketType.PUSH);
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
        context.close();
    }
}
