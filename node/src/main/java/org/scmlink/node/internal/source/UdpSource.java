package org.scmlink.node.internal.source;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketException;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.Token;

/** Datagrams sent to a port. UDP cannot be held back, so what finds the queue full is dropped and counted. */
final class UdpSource extends PacketSource {
    private static final int LARGEST_DATAGRAM = 1 << 16;
    private static final int SOCKET_BUFFER_BYTES = 1 << 22;

    private static final int QUEUE_BYTES = 1 << 20;

    private final DatagramSocket socket;

    UdpSource(String name, PayloadFormat format, Endpoint endpoint, Token token) {
        super(name, format, QUEUE_BYTES);
        try {
            socket = new DatagramSocket(endpoint.bindable(token));
            socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        } catch (IOException e) {
            throw endpoint.cannotListen("the UDP source", e);
        }
        arrivals.pump(name, () -> {
            DatagramPacket datagram = new DatagramPacket(new byte[LARGEST_DATAGRAM], LARGEST_DATAGRAM);
            while (receive(datagram)) {
                if (!arrivals.offer(withCrc(datagram.getData(), datagram.getLength()))) {
                    dropped.incrementAndGet();
                }
            }
        });
    }

    private boolean receive(DatagramPacket datagram) throws IOException {
        try {
            socket.receive(datagram);
            return true;
        } catch (SocketException e) {
            if (socket.isClosed()) {
                return false;
            }
            throw e;
        }
    }

    @Override
    void release() {
        socket.close();
    }
}
