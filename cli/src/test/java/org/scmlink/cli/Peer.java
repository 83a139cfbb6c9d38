package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.Token;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.Output;
import org.scmlink.node.internal.transport.PeerPolicy;

/** Another program at one kind of address, which gives bytes to scmlink or takes them. It can come and go. */
final class Peer implements AutoCloseable {
    /** Each kind with scmlink's scheme as a source and as a sink. */
    enum Kind {
        FILE("", ""),
        PIPE("", ""),
        TCP("tcp", "tcp"),
        TCP_LISTEN("tcp-listen", "tcp-listen"),
        UDP("udp", "udp"),
        PUSH_PULL("zmq", "zmq"),
        PUB_SUB("zmq-sub", "zmq-pub"),
        REQ_REP("zmq-req", "zmq-rep");

        private final String source;
        private final String sink;

        Kind(String source, String sink) {
            this.source = source;
            this.sink = sink;
        }

        boolean isZmq() {
            return source.startsWith("zmq");
        }

        boolean hasMessages() {
            return this == UDP || isZmq();
        }
    }

    private interface Sender {
        void send(byte[] bytes) throws Exception;
    }

    private final Kind kind;
    private final boolean gives;
    private final Path path;
    private final int port = WholeLink.freePort();
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final ByteArrayOutputStream taken = new ByteArrayOutputStream();
    private final AtomicBoolean unheard = new AtomicBoolean();
    private Sender sender;
    private ServerSocket server;

    Peer(Kind kind, boolean gives, Path path) throws Exception {
        this.kind = kind;
        this.gives = gives;
        this.path = path;
        if (kind == Kind.PIPE) {
            assertThat(new ProcessBuilder("mkfifo", path.toString()).start().waitFor())
                    .isZero();
        }
        server = kind == Kind.TCP ? new ServerSocket(port, 1, WholeLink.LOOPBACK) : null;
    }

    /** As scmlink is to name it. */
    String address() {
        return address(gives);
    }

    private String address(boolean ofSource) {
        return kind.source.isEmpty() ? path.toString() : (ofSource ? kind.source : kind.sink) + "://127.0.0.1:" + port;
    }

    private <T extends AutoCloseable> T keep(T resource) {
        open.push(resource);
        return resource;
    }

    private Socket connect() throws Exception {
        if (kind == Kind.TCP) {
            return server.accept();
        }
        AtomicReference<Socket> socket = new AtomicReference<>();
        WholeLink.await("the port", () -> socket.compareAndSet(null, new Socket(WholeLink.LOOPBACK, port)));
        return socket.get();
    }

    /** ZeroMQ peers are scmlink's own classes, which know JeroMQ's faults; other tests have the real libzmq. */
    private PeerPolicy policy() {
        return new PeerPolicy(
                "peer", new Token(""), Duration.ofMinutes(1), false, notice -> {}, (bytes, cause) -> unheard.set(true));
    }

    void comeToGive() throws Exception {
        switch (kind) {
            case FILE, PIPE -> sender = keep(new FileOutputStream(path.toFile(), true))::write;
            case TCP, TCP_LISTEN -> sender = keep(connect()).getOutputStream()::write;
            case UDP -> {
                DatagramSocket socket = keep(new DatagramSocket(0, WholeLink.LOOPBACK));
                sender = bytes -> socket.send(new DatagramPacket(bytes, bytes.length, WholeLink.LOOPBACK, port));
            }
            default -> {
                Output output = Address.parse(address(false)).output(policy());
                open.push(output::close);
                sender = bytes -> WholeLink.await("a reader", () -> {
                    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                        output.write(rest, new Output.Framing(1, true, items -> new byte[0]));
                    }
                    return !unheard.getAndSet(false);
                });
            }
        }
    }

    void give(byte[] bytes) throws Exception {
        sender.send(bytes);
    }

    /** Reads on a thread of its own until it leaves, with a pause after each piece. */
    void comeToTake(int pauseMs) throws Exception {
        if (kind == Kind.FILE) {
            return;
        }
        Input input = kind == Kind.TCP || kind == Kind.TCP_LISTEN
                ? null
                : Address.parse(address(true)).input(policy());
        AtomicReference<Socket> connection = new AtomicReference<>();
        FutureTask<Void> reading = new FutureTask<>(() -> {
            // fade calls only once it has something to write.
            try (input;
                    Socket socket = input == null ? connect() : null) {
                connection.set(socket);
                for (byte[] piece;
                        (piece = input == null ? receive(socket) : receive(input)) != null;
                        Thread.sleep(pauseMs)) {
                    taken.write(piece);
                }
            }
            return null;
        });
        Node.daemon("peer", reading).start();
        open.push(() -> {
            if (input != null) {
                input.stop();
            } else if (!reading.isDone()) {
                connection.get().shutdownInput();
            }
            reading.get();
        });
    }

    private static byte[] receive(Socket socket) throws IOException {
        byte[] piece = new byte[4096];
        int count = socket.getInputStream().read(piece);
        return count < 0 ? null : Arrays.copyOf(piece, count);
    }

    private static byte[] receive(Input input) throws Exception {
        ByteBuffer piece = input.read(4096);
        return piece == null ? null : ByteBufUtil.getBytes(Unpooled.wrappedBuffer(piece));
    }

    byte[] taken() throws IOException {
        return kind == Kind.FILE ? Files.readAllBytes(path) : taken.toByteArray();
    }

    /** A port that still listened would take the next call. */
    void stopListening() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    void leave() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }

    @Override
    public void close() throws IOException {
        // What waits for a program that a failed test has killed must not hold the test.
        Node.daemon("leave", new FutureTask<>(() -> {
                    leave();
                    return null;
                }))
                .start();
        stopListening();
    }
}
