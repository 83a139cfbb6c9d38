package org.scmlink.transmitter.internal.source;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.util.concurrent.atomic.AtomicLong;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.Token;

/** Datagrams sent to a port. UDP cannot be held back, so what finds the queue full is dropped and counted. */
final class UdpSource extends PacketSource {
    private static final int LARGEST_DATAGRAM = 1 << 16;
    private static final int SOCKET_BUFFER_BYTES = 1 << 22;

    private final AtomicLong dropped = new AtomicLong();

    UdpSource(Endpoint endpoint, Token token) {
        DatagramSocket socket;
        try {
            socket = new DatagramSocket(endpoint.bindable(token));
            socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        } catch (IOException e) {
            throw endpoint.cannotListen("the UDP source", e);
        }
        arrivals.pump("udp://" + endpoint, () -> {
            DatagramPacket datagram = new DatagramPacket(new byte[LARGEST_DATAGRAM], LARGEST_DATAGRAM);
            while (true) {
                socket.receive(datagram);
                if (!arrivals.offer(withCrc(datagram.getData(), datagram.getLength()))) {
                    dropped.incrementAndGet();
                }
            }
        });
    }

    @Override
    public long droppedPackets() {
        return dropped.get();
    }
}
