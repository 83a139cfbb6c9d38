package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/** Datagrams sent to a port, or to a multicast group. Their sender cannot be held back. */
final class UdpInput implements Input {
    private static final int SOCKET_BUFFER_BYTES = 1 << 24;
    /** The least that the system charges its buffer for a datagram. */
    private static final int OVERHEAD_BYTES = 256;

    private final DatagramChannel socket;
    private final Selector selector;
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
    private volatile boolean stopped;
    /** After a stop, no more than this can have been waiting, however fast the sender goes on. */
    private long restBytes;

    UdpInput(Address address, PeerPolicy policy) {
        InetSocketAddress own = address.endpoint().bindable(policy.token());
        try {
            socket = own.getAddress().isMulticastAddress()
                    ? member(own)
                    : DatagramChannel.open().bind(own);
            socket.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES);
            restBytes = 2L * socket.getOption(StandardSocketOptions.SO_RCVBUF);
            selector = Selector.open();
            socket.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        } catch (IOException | UnsupportedOperationException e) {
            throw address.endpoint().cannotListen("the UDP " + policy.purpose(), e);
        }
    }

    /** It joins where the system routes the group, and not everywhere, as two ways in would bring each datagram twice. */
    private static DatagramChannel member(InetSocketAddress group) throws IOException {
        InetAddress address = group.getAddress();
        boolean isV6 = address instanceof Inet6Address;
        // IPv6 binds to a group of one link only if that link is named.
        boolean needsLink = isV6 && (address.isMCLinkLocal() || address.isMCNodeLocal());
        DatagramChannel member = DatagramChannel.open(isV6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET)
                .setOption(StandardSocketOptions.SO_REUSEADDR, true)
                .bind(needsLink ? new InetSocketAddress(group.getPort()) : group);
        boolean isRouted = join(member, group, null);
        boolean hasJoined = isRouted;
        for (NetworkInterface other : NetworkInterface.networkInterfaces().toList()) {
            hasJoined |= (other.isLoopback() || !isRouted) && other.isUp() && join(member, group, other);
        }
        if (!hasJoined) {
            member.close();
            throw new IOException("no network interface could join that multicast group");
        }
        return member;
    }

    private static boolean join(DatagramChannel member, InetSocketAddress group, @Nullable NetworkInterface where) {
        try {
            member.socket().joinGroup(group, where);
            return true;
        } catch (IOException unfit) {
            return false;
        }
    }

    @Override
    public @Nullable ByteBuffer read(int most) throws IOException {
        while (restBytes > 0) {
            boolean isRest = stopped;
            if (socket.receive(datagram.clear()) != null) {
                restBytes -= isRest ? datagram.position() + OVERHEAD_BYTES : 0;
                return datagram.flip();
            }
            if (isRest) {
                break;
            }
            selector.select(ready -> {});
        }
        return null;
    }

    @Override
    public void stop() {
        stopped = true;
        selector.wakeup();
    }

    @Override
    public long missedDatagrams() {
        return SocketTables.droppedDatagrams(socket.socket().getLocalPort());
    }

    @Override
    public void close() throws IOException {
        selector.close();
        socket.close();
    }
}
