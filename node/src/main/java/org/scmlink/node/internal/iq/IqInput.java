package org.scmlink.node.internal.iq;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.node.internal.payload.PayloadAddress;
import org.scmlink.node.internal.payload.ZmqInput;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;

/** One source of IQ samples, which fills a queue for each of its antennas. A file or pipe ends; a socket waits for its peer to come back. */
public final class IqInput {
    private static final int BUFFER_BYTES = 1 << 17;

    private final String name;
    private final PayloadAddress address;
    private final SampleFormat format;
    private final int channels;
    private final SigmfInput.@Nullable Dataset dataset;
    private final List<SampleQueue> queues = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private final float[] parts = new float[BUFFER_BYTES];
    private final AtomicBoolean stopped = new AtomicBoolean();
    private long wanted;

    /** Reads until the end or until enough has come. */
    private interface Pump {
        void run() throws IOException, InterruptedException;
    }

    private IqInput(String name, PayloadAddress address, SampleFormat format, SigmfInput.@Nullable Dataset dataset) {
        this.name = name;
        this.address = address;
        this.format = format;
        this.dataset = dataset;
        channels = dataset == null ? 1 : dataset.channels();
    }

    /** The inputs behind one name; {@code format} is that of raw samples. Nothing is opened yet. */
    public static List<IqInput> named(String name, SampleFormat format) {
        PayloadAddress address = PayloadAddress.sink(name);
        if (address.kind() == PayloadAddress.Kind.FILE && SigmfInput.isSigmf(name)) {
            return SigmfInput.read(Path.of(name)).stream()
                    .map(dataset -> new IqInput(name, address, dataset.format(), dataset))
                    .toList();
        }
        return List.of(new IqInput(name, address, format, null));
    }

    public int channels() {
        return channels;
    }

    public boolean isRaw() {
        return dataset == null;
    }

    public boolean isSocket() {
        return address.isSocket();
    }

    /** Whether what has been read is gone from its source, as with a socket or a pipe. */
    public boolean isStream() {
        return isSocket() || !Files.isRegularFile(files().get(dataset == null ? 0 : 1));
    }

    /** Reads no more, but still passes on what has been read. The queues stay open. */
    public void stop() {
        stopped.set(true);
    }

    private boolean wantsMore() {
        return wanted > 0 && !stopped.get();
    }

    /** NaN unless SigMF names one. */
    public double sampleRate() {
        return dataset == null ? Double.NaN : dataset.sampleRate();
    }

    public List<Path> files() {
        return dataset != null
                ? List.of(Path.of(name), dataset.samples().file(), dataset.metadata())
                : isSocket() ? List.of() : List.of(Path.of(name.equals("-") ? "/dev/stdin" : name));
    }

    public List<SampleQueue> queues() {
        return queues;
    }

    /** Checks the address and binds what listens, and returns the work for a thread of its own. */
    public Node.Work prepare(int capacity, long samples, NodeOptions options, Losses losses) {
        wanted = samples;
        IntStream.range(0, channels).forEach(channel -> queues.add(new SampleQueue(capacity)));
        try {
            Pump pump = pump(options, losses);
            return () -> {
                try {
                    pump.run();
                } catch (IOException e) {
                    losses.add(0, "cannot read on from " + name + ": " + Causes.reason(e));
                }
                if (!stopped.get()) {
                    queues.forEach(SampleQueue::end);
                }
            };
        } catch (IOException e) {
            throw new InputException("cannot read the input " + name + ": " + Causes.reason(e));
        }
    }

    private Pump pump(NodeOptions options, Losses losses) throws IOException {
        return switch (address.kind()) {
            case STANDARD -> () -> drain(new FileInputStream(FileDescriptor.in).getChannel(), Long.MAX_VALUE, losses);
            case FILE, PRBS, RANDOM ->
                file(
                        dataset == null ? new SigmfInput.Extent(Path.of(name), 0, Long.MAX_VALUE) : dataset.samples(),
                        losses);
            case TCP, TCP_LISTEN -> tcp(new TcpPeers(address, "input", options), losses);
            case UDP -> udp(new DatagramSocket(address.endpoint().bindable(options.token())), losses);
            case ZMQ, ZMQ_SUB, ZMQ_REQ -> {
                address.endpoint().destination();
                yield () -> zmq(losses);
            }
            case ZMQ_PUB, ZMQ_REP -> throw address.wrongEnd();
        };
    }

    private Pump file(SigmfInput.Extent extent, Losses losses) throws IOException {
        Path path = extent.file();
        path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
        if (Files.isDirectory(path)) {
            throw new IOException("it is a directory");
        }
        return () -> {
            try (FileChannel file = FileChannel.open(path)) {
                drain(extent.offset() == 0 ? file : file.position(extent.offset()), extent.bytes(), losses);
            }
        };
    }

    private Pump tcp(TcpPeers peers, Losses losses) {
        return () -> {
            while (wantsMore()) {
                try (Socket socket = peers.next()) {
                    drain(Channels.newChannel(socket.getInputStream()), Long.MAX_VALUE, losses);
                } catch (SocketException reset) {
                    losses.add(0, "the peer of " + name + " broke off, so its last samples may be missing");
                    buffer.clear();
                }
            }
        };
    }

    private Pump udp(DatagramSocket socket, Losses losses) throws IOException {
        socket.setReceiveBufferSize(1 << 24);
        return () -> {
            DatagramPacket datagram = new DatagramPacket(new byte[1 << 16], 1 << 16);
            while (wantsMore()) {
                socket.receive(datagram);
                int count = datagram.getLength() / sampleBytes();
                if (count > queues.get(0).room()) {
                    losses.add(
                            count,
                            "datagrams came to " + name + " faster than they could be passed on, and were dropped");
                } else {
                    accept(datagram.getData(), datagram.getLength());
                    dropPartialSample(losses);
                }
            }
        };
    }

    private void zmq(Losses losses) throws IOException, InterruptedException {
        try (ZmqInput socket = new ZmqInput(address)) {
            while (wantsMore()) {
                byte[] message = socket.poll();
                if (message == null) {
                    continue;
                }
                if (buffer.position() == 0
                        && message.length % 2 == 1
                        && message.length > 18
                        && ByteBuffer.wrap(message).getInt() >>> 8 == 0xf05f01) {
                    throw new InputException(name + " sends GNU Radio's tags with its samples; set Pass Tags to No");
                }
                accept(message, message.length);
                if (address.kind() == PayloadAddress.Kind.ZMQ_SUB) {
                    dropPartialSample(losses);
                }
            }
        }
    }

    private int sampleBytes() {
        return 2 * format.partBytes() * channels;
    }

    /** Reads no more than is wanted, so that a pipe keeps the rest. */
    private void drain(ReadableByteChannel in, long bytes, Losses losses) throws IOException, InterruptedException {
        for (long left = bytes; wantsMore() && left > 0; ) {
            int room = (int) Math.min(BUFFER_BYTES, Math.min(BUFFER_BYTES, wanted) * sampleBytes());
            int count = in.read(buffer.limit(buffer.position() + (int) Math.min(room - buffer.position(), left)));
            if (count < 0) {
                break;
            }
            left -= count;
            passOn();
        }
        dropPartialSample(losses);
    }

    private void accept(byte[] bytes, int length) throws InterruptedException {
        for (int done = 0, run; done < length && wanted > 0; done += run) {
            run = Math.min(length - done, buffer.remaining());
            buffer.put(bytes, done, run);
            passOn();
        }
    }

    private void passOn() throws InterruptedException {
        int count = (int) Math.min(wanted, buffer.flip().remaining() / sampleBytes());
        format.decode(buffer, parts, 2 * channels * count);
        buffer.compact();
        for (int channel = 0; channel < channels; channel++) {
            queues.get(channel).put(parts, 2 * channel, 2 * channels, count);
        }
        wanted -= count;
    }

    private void dropPartialSample(Losses losses) {
        if (buffer.position() > 0 && wantsMore()) {
            losses.add(1, name + " ends in the middle of a sample of " + sampleBytes() + " bytes; check --format");
        }
        buffer.clear();
    }

    @Override
    public String toString() {
        return name;
    }
}
