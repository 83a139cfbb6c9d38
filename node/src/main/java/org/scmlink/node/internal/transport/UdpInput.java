package org.scmlink.node.internal.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/** Datagrams sent to a port. Their sender cannot be held back. */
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
            socket = DatagramChannel.open()
                    .setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES)
                    .bind(own);
            restBytes = 2L * socket.getOption(StandardSocketOptions.SO_RCVBUF);
            selector = Selector.open();
            socket.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            throw address.endpoint().cannotListen("the UDP " + policy.purpose(), e);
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
