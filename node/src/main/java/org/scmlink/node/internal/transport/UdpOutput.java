package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.locks.LockSupport;

/** Sends each packet as a datagram, and a stream in datagrams that fit an Ethernet frame. */
final class UdpOutput implements Output {
    private static final int STREAM_DATAGRAM_BYTES = 1472;

    private final Address address;
    private final PeerPolicy policy;
    private final InetSocketAddress destination;
    private final DatagramChannel socket;
    private final ByteBuffer answer = ByteBuffer.allocateDirect(1);
    private int lastBytes;

    UdpOutput(Address address, PeerPolicy policy) throws IOException {
        this.address = address;
        this.policy = policy;
        destination = address.endpoint().destination();
        socket = DatagramChannel.open()
                .setOption(StandardSocketOptions.SO_BROADCAST, true)
                .bind(
                        destination.getAddress().isLoopbackAddress()
                                ? new InetSocketAddress(destination.getAddress(), 0)
                                : null)
                .connect(destination);
        socket.configureBlocking(false);
    }

    /** What is left of 65,535 bytes after the headers. */
    @Override
    public int mostPacketBytes() {
        return destination.getAddress() instanceof Inet6Address ? 65_527 : 65_507;
    }

    @Override
    public void write(ByteBuffer bytes, Framing framing) throws IOException {
        int length = framing.isPacket() ? bytes.remaining() : Math.min(bytes.remaining(), STREAM_DATAGRAM_BYTES);
        ByteBuffer datagram = bytes.slice(bytes.position(), length);
        boolean sent = false;
        while (!sent) {
            sent = send(datagram);
        }
        lastBytes = length;
        if (!bytes.position(bytes.position() + length).hasRemaining()) {
            try {
                socket.read(answer.clear());
            } catch (PortUnreachableException unheard) {
                noteUnheard();
            }
        }
    }

    private boolean send(ByteBuffer datagram) throws IOException {
        try {
            if (!datagram.hasRemaining()) {
                // A connected socket would send nothing at all.
                socket.disconnect().send(datagram, destination);
                socket.connect(destination);
            } else if (socket.write(datagram) == 0) {
                LockSupport.parkNanos(100_000);
                return false;
            }
            return true;
        } catch (PortUnreachableException unheard) {
            // The news is of the datagram before, and this one has not left yet.
            noteUnheard();
            return false;
        }
    }

    private void noteUnheard() {
        policy.events().lost(lastBytes, "no one listened at " + address + ", so datagrams were dropped");
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
