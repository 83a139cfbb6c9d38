package org.scmlink.node.internal.iq;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.PortUnreachableException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.OutputFolder;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.PayloadAddress;
import org.scmlink.node.internal.payload.SocketOutput;
import org.scmlink.node.internal.payload.ZmqOutput;
import org.scmlink.node.internal.recording.SigmfMetadata;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;

/** Writes one antenna's samples as cf32, as soon as they are there. */
public final class IqOutput {
    private static final int SAMPLE_BYTES = 2 * Float.BYTES;
    /** Well under the 614,400 samples that srsRAN takes in one reply. */
    private static final int MOST_SAMPLES = 1 << 16;
    /** What fits an Ethernet frame. */
    private static final int DATAGRAM_BYTES = 1472;

    private final String name;
    private final PayloadAddress address;
    private final AtomicLong delivered = new AtomicLong();
    private volatile boolean closed;

    private interface Writer {
        void write(byte[] bytes, int length) throws IOException, InterruptedException;

        default void close() throws IOException {}
    }

    /** May block, as a named pipe does. */
    private interface Opener {
        Writer open() throws IOException;
    }

    public IqOutput(String name) {
        if (name.matches(".*\\.sigmf(-collection)?")) {
            throw new InputException("the output " + name + " must be one recording; end its name in .sigmf-meta");
        }
        this.name = name;
        address = PayloadAddress.sink(name);
    }

    public boolean isSocket() {
        return address.isSocket();
    }

    /** The file of samples, and then any metadata. */
    public List<Path> files() {
        String base = name.replaceFirst("\\.sigmf-(meta|data)$", "");
        return isSocket()
                ? List.of()
                : base.equals(name)
                        ? List.of(Path.of(name.equals("-") ? "/dev/stdout" : name))
                        : List.of(Path.of(base + ".sigmf-data"), Path.of(base + ".sigmf-meta"));
    }

    public static SampleQueue queue(int capacity) {
        return new SampleQueue(capacity);
    }

    public long delivered() {
        return delivered.get();
    }

    public boolean isClosed() {
        return closed;
    }

    /** Checks the address and binds what listens, and returns the work for a thread of its own, which alone touches a file. */
    public Node.Work prepare(SampleQueue queue, NodeOptions options, Losses losses) {
        Opener opener;
        try {
            opener = opener(options, losses);
        } catch (IOException e) {
            throw new InputException(cannotWrite(e));
        }
        return () -> {
            float[] pairs = new float[2 * MOST_SAMPLES];
            ByteBuffer bytes = ByteBuffer.allocate(MOST_SAMPLES * SAMPLE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            FloatBuffer floats = bytes.asFloatBuffer();
            try {
                Writer writer = opener.open();
                for (int count; (count = Math.min(MOST_SAMPLES, queue.await())) >= 0; ) {
                    if (count > 0) {
                        queue.take(pairs, count);
                        floats.put(0, pairs, 0, 2 * count);
                        writer.write(bytes.array(), count * SAMPLE_BYTES);
                        delivered.addAndGet(count);
                    }
                }
                writer.close();
            } catch (IOException e) {
                throw new IOException(cannotWrite(e), e);
            }
            closed = true;
        };
    }

    private String cannotWrite(IOException cause) {
        return "cannot write the output " + name + ": " + Causes.reason(cause);
    }

    private Opener opener(NodeOptions options, Losses losses) throws IOException {
        if (!isSocket()) {
            return file(options.settings());
        }
        Writer writer = switch (address.kind()) {
            case TCP, TCP_LISTEN -> new Tcp(new TcpPeers(address, "output", options), options, losses);
            case UDP -> udp(losses);
            case ZMQ, ZMQ_PUB, ZMQ_REP -> zmq(new ZmqOutput(address, options.token(), options.log()), losses);
            case ZMQ_SUB, ZMQ_REQ, STANDARD, FILE, PRBS, RANDOM -> throw address.wrongEnd();
        };
        return () -> writer;
    }

    private Opener file(Settings settings) throws IOException {
        List<Path> files = files();
        for (Path path : name.equals("-") ? List.<Path>of() : files) {
            OutputFolder.checkWritable(path);
        }
        return () -> {
            if (files.size() > 1) {
                Files.writeString(files.get(1), SigmfMetadata.standalone(settings, 1));
            }
            OutputStream out =
                    name.equals("-") ? new FileOutputStream(FileDescriptor.out) : Files.newOutputStream(files.get(0));
            return new Writer() {
                @Override
                public void write(byte[] bytes, int length) throws IOException {
                    out.write(bytes, 0, length);
                }

                @Override
                public void close() throws IOException {
                    out.close();
                }
            };
        };
    }

    private Writer udp(Losses losses) throws IOException {
        DatagramSocket socket = new DatagramSocket();
        socket.connect(address.endpoint().destination());
        DatagramPacket sent = new DatagramPacket(new byte[0], 0);
        return (bytes, length) -> {
            for (int from = 0; from < length; ) {
                int before = sent.getLength();
                sent.setData(bytes, from, Math.min(DATAGRAM_BYTES, length - from));
                try {
                    socket.send(sent);
                    from += sent.getLength();
                } catch (PortUnreachableException unheard) {
                    // The news is of the datagram before, and this one has not left yet.
                    losses.add(before / SAMPLE_BYTES, "no one listened at " + name + ", so datagrams were dropped");
                }
            }
        };
    }

    private Writer zmq(ZmqOutput socket, Losses losses) {
        return new Writer() {
            @Override
            public void write(byte[] bytes, int length) throws IOException {
                long before = socket.droppedBytes();
                socket.write(bytes, length, SAMPLE_BYTES);
                if (socket.droppedBytes() > before) {
                    losses.add(length / SAMPLE_BYTES, "no one had subscribed to " + name + ", so samples were dropped");
                }
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }

    /** A new reader starts with the piece that its predecessor failed to take, and so on a whole sample. */
    private final class Tcp implements Writer {
        private final TcpPeers peers;
        private final NodeOptions options;
        private final Losses losses;
        private @Nullable Socket socket;
        private OutputStream out = OutputStream.nullOutputStream();

        Tcp(TcpPeers peers, NodeOptions options, Losses losses) {
            this.peers = peers;
            this.options = options;
            this.losses = losses;
        }

        @Override
        public void write(byte[] bytes, int length) throws IOException, InterruptedException {
            while (true) {
                if (socket == null) {
                    socket = peers.next();
                    out = new SocketOutput(socket, options.peerTimeout(), options.log());
                }
                try {
                    out.write(bytes, 0, length);
                    return;
                } catch (IOException left) {
                    losses.add(0, "the reader of " + name + " left, and what it had not read is lost");
                    socket.close();
                    socket = null;
                }
            }
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
