package org.scmlink.node.internal.sink;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import org.scmlink.node.internal.runtime.Endpoint;

/** Sends each packet as a datagram, and a byte stream in datagrams that fit an Ethernet frame. */
final class UdpSink implements Sink {
    private static final int STREAM_DATAGRAM_BYTES = 1472;

    private final InetSocketAddress destination;
    private final DatagramSocket socket;

    UdpSink(Endpoint endpoint) throws IOException {
        destination = endpoint.destination();
        socket = new DatagramSocket(
                destination.getAddress().isLoopbackAddress()
                        ? new InetSocketAddress(destination.getAddress(), 0)
                        : new InetSocketAddress(0));
    }

    /** What is left of 65,535 bytes after the headers. */
    @Override
    public int mostPacketBytes() {
        return destination.getAddress() instanceof Inet6Address ? 65_527 : 65_507;
    }

    @Override
    public void open(long offset) {}

    @Override
    public void write(byte[] bytes, int length, boolean isPacket) throws IOException {
        if (isPacket) {
            socket.send(new DatagramPacket(bytes, length, destination));
            return;
        }
        for (int from = 0; from < length; from += STREAM_DATAGRAM_BYTES) {
            socket.send(new DatagramPacket(bytes, from, Math.min(STREAM_DATAGRAM_BYTES, length - from), destination));
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
