package org.scmlink.node.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

/** A TUN interface in the network namespace of the thread that opens it. It is gone when this process is. */
final class Tun {
    static final String CLONE_DEVICE = "/dev/net/tun";

    /** O_RDWR, O_NONBLOCK and O_CLOEXEC. */
    private static final int OPEN_FLAGS = 0x80802;

    private static final long TUNSETIFF = Platform.isPPC() ? 0x800454caL : 0x400454caL;

    /** IFF_TUN and IFF_NO_PI: bare IP packets. */
    private static final short INTERFACE_FLAGS = 0x1001;

    private static final int IFREQ_BYTES = 40;
    private static final int NAME_BYTES = 16;
    private static final short POLLIN = 1;
    private static final int STOP_CHECK_MS = 100;
    private static final int MOST_PACKET_BYTES = 1 << 16;

    /** The packets that the kernel keeps while this process does not read. The link's own queue lies behind them. */
    static final int KERNEL_QUEUE = 10_000;

    final String name;
    private final int descriptor;

    Tun() {
        descriptor = Libc.open(CLONE_DEVICE, OPEN_FLAGS);
        if (descriptor < 0) {
            throw Prerequisites.noTun(Libc.errno());
        }
        ByteBuffer request = ByteBuffer.allocate(IFREQ_BYTES).order(ByteOrder.nativeOrder());
        request.put("scmlink%d".getBytes(UTF_8)).putShort(NAME_BYTES, INTERFACE_FLAGS);
        if (Libc.ioctl(descriptor, new NativeLong(TUNSETIFF, true), request.array()) < 0) {
            throw Prerequisites.noInterface(Libc.errno());
        }
        name = new String(request.array(), 0, NAME_BYTES, UTF_8).trim();
    }

    /** What programs send. {@code dropped} counts what the kernel could not keep. */
    Input input(StartGate gate, LongSupplier dropped) {
        return new Input() {
            private final ByteBuffer packet = ByteBuffer.allocateDirect(MOST_PACKET_BYTES);
            private final ByteBuffer watch = ByteBuffer.allocateDirect(Long.BYTES)
                    .order(ByteOrder.nativeOrder())
                    .putInt(0, descriptor)
                    .putShort(Integer.BYTES, POLLIN);
            private volatile boolean stopped;

            /** After a stop, no more than this can have been waiting, however fast a sender goes on. */
            private int restPackets = KERNEL_QUEUE;

            @Override
            public void awaitStart() throws InterruptedException {
                gate.arrive();
            }

            @Override
            public @Nullable ByteBuffer read(int most) throws IOException, InterruptedException {
                gate.awaitOpen();
                while (restPackets > 0) {
                    boolean isRest = stopped;
                    int count = Libc.read(descriptor, packet.clear(), new NativeLong(packet.capacity()))
                            .intValue();
                    if (count >= 0) {
                        restPackets -= isRest ? 1 : 0;
                        return packet.limit(count);
                    }
                    int errno = Libc.errno();
                    if (errno != Libc.EAGAIN && errno != Libc.EINTR) {
                        throw new IOException("a program may have deleted it (" + Libc.strerror(errno) + ")");
                    }
                    if (isRest) {
                        break;
                    }
                    Libc.poll(watch, new NativeLong(1), STOP_CHECK_MS);
                }
                return null;
            }

            @Override
            public void stop() {
                stopped = true;
            }

            @Override
            public long missedDatagrams() {
                return dropped.getAsLong();
            }

            /** The other direction still delivers into the interface. */
            @Override
            public void close() {}
        };
    }

    /** What programs receive. */
    Output output(PeerPolicy.Events events) {
        return new Output() {
            private final ByteBuffer packet = ByteBuffer.allocateDirect(MOST_PACKET_BYTES);

            @Override
            public void write(ByteBuffer bytes, Framing framing) {
                int count = bytes.remaining();
                if (Libc.write(descriptor, packet.clear().put(bytes).flip(), new NativeLong(count))
                                .intValue()
                        < 0) {
                    String cause = Libc.strerror(Libc.errno());
                    events.lost(count, "the interface " + name + " takes no packets, and may be down (" + cause + ")");
                }
            }

            @Override
            public int mostPacketBytes() {
                return MOST_PACKET_BYTES;
            }

            @Override
            public void close() {}
        };
    }
}
