package org.scmlink.link.internal.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Numbers;

/**
 * This process's one connection to the {@code external} detector or precoder, which its threads take turns on. docs/python.md describes
 * the messages. Thread-safe.
 */
public final class ExternalLine {
    /** The user's two kinds of process. */
    public enum Peer {
        DETECTOR,
        PRECODER;

        /** The flag that ends in a word. */
        public String option(String word) {
            return "--" + name().toLowerCase(Locale.ROOT) + "-" + word;
        }

        @Override
        public String toString() {
            return "the " + Plugins.EXTERNAL + " " + name().toLowerCase(Locale.ROOT);
        }
    }

    /** The length of each type of answer that a batch may get, and the same in words. */
    public record Due(Map<Integer, Integer> bytes, String words) {}

    private static final int MAGIC = 0x444d4353;
    private static final int VERSION = 1;
    static final int SETUP = 1;
    static final int BATCH = 2;
    static final int LABELS = 3;
    static final int LLRS = 4;
    private static final int REFUSAL = 5;
    static final int SETUP_OVER_USES = 6;
    public static final int PRECODER_SETUP = 7;
    public static final int CHANNELS = 8;
    public static final int PRECODERS = 9;
    private static final int HEADER_BYTES = 12;
    private static final int MOST_REFUSAL_BYTES = 1 << 16;

    private static final Map<Peer, ExternalLine> LINES = new ConcurrentHashMap<>();

    private final Peer peer;
    private final String name;
    private final SocketAddress address;
    private final Duration patience;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private @Nullable SelectionKey socket;
    private ByteBuffer lastSetup = ByteBuffer.allocate(0);

    /** After a failure the stream is out of step, so every later call fails alike. */
    private String failure = "";

    private ExternalLine(Peer peer, String name, SocketAddress address, Duration patience) {
        this.peer = peer;
        this.name = name;
        this.address = address;
        this.patience = patience;
    }

    /** Says where a peer listens. It is called when the first batch is due. */
    public static void use(Peer peer, String name, SocketAddress address, Duration patience) {
        LINES.put(peer, new ExternalLine(peer, name, address, patience));
    }

    public static ExternalLine to(Peer peer) {
        ExternalLine line = LINES.get(peer);
        if (line == null) {
            throw new InputException(peer + " needs " + peer.option("address") + ", where its process listens");
        }
        return line;
    }

    public static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Sends a batch, after its setup if that is news, reads the answer, and returns its type. */
    public synchronized int ask(
            int setupType, ByteBuffer setup, int batchType, ByteBuffer batch, Due due, ByteBuffer answer) {
        try {
            if (failure.isEmpty()) {
                return exchange(setupType, setup, batchType, batch, due, answer);
            }
        } catch (EOFException e) {
            failure = "closed its connection before it answered";
        } catch (IOException e) {
            failure = (socket == null ? "cannot be reached: " : "failed: ") + Causes.of(e);
        }
        throw new PluginException(peer + " at " + name + " " + failure);
    }

    @SuppressWarnings("ReferenceEquality")
    private int exchange(int setupType, ByteBuffer setup, int batchType, ByteBuffer batch, Due due, ByteBuffer answer)
            throws IOException {
        long deadlineNs = System.nanoTime() + patience.toNanos();
        SelectionKey key = socket == null ? connect(deadlineNs) : socket;
        if (setup != lastSetup) {
            send(key, setupType, setup.duplicate(), deadlineNs);
            lastSetup = setup;
        }
        send(key, batchType, batch, deadlineNs);
        receive(key, header.clear(), deadlineNs);
        int type = header.getShort(6);
        int length = header.getInt(8);
        if (header.getInt(0) != MAGIC || header.getShort(4) != VERSION) {
            throw new IOException("its answer does not start with SCMD and version " + VERSION);
        }
        if (type == REFUSAL && length >= 0 && length <= MOST_REFUSAL_BYTES) {
            throw new IOException(UTF_8.decode(receive(key, ByteBuffer.allocate(length), deadlineNs))
                    .toString()
                    .replaceAll("\\p{Cntrl}+", " "));
        }
        if (!Integer.valueOf(length).equals(due.bytes.get(type))) {
            throw new IOException("it answered with " + Integer.toUnsignedLong(length) + " bytes of type " + type
                    + ", but " + due.words + " were due");
        }
        receive(key, answer.clear().limit(length), deadlineNs);
        return type;
    }

    private SelectionKey connect(long deadlineNs) throws IOException {
        SocketChannel channel = address instanceof InetSocketAddress
                ? SocketChannel.open().setOption(StandardSocketOptions.TCP_NODELAY, true)
                : SocketChannel.open(StandardProtocolFamily.UNIX);
        SelectionKey key = channel.configureBlocking(false).register(Selector.open(), 0);
        for (boolean done = channel.connect(address); !done; done = channel.finishConnect()) {
            await(key, SelectionKey.OP_CONNECT, deadlineNs);
        }
        socket = key;
        return key;
    }

    private void send(SelectionKey key, int type, ByteBuffer body, long deadlineNs) throws IOException {
        header.clear()
                .putInt(MAGIC)
                .putShort((short) VERSION)
                .putShort((short) type)
                .putInt(body.remaining())
                .flip();
        ByteBuffer[] parts = {header, body};
        while (body.hasRemaining()) {
            if (((SocketChannel) key.channel()).write(parts) == 0) {
                await(key, SelectionKey.OP_WRITE, deadlineNs);
            }
        }
    }

    private ByteBuffer receive(SelectionKey key, ByteBuffer into, long deadlineNs) throws IOException {
        while (into.hasRemaining()) {
            int count = ((SocketChannel) key.channel()).read(into);
            if (count < 0) {
                throw new EOFException();
            }
            if (count == 0) {
                await(key, SelectionKey.OP_READ, deadlineNs);
            }
        }
        return into.flip();
    }

    private void await(SelectionKey key, int event, long deadlineNs) throws IOException {
        long leftMs = (deadlineNs - System.nanoTime()) / 1_000_000;
        if (leftMs <= 0) {
            throw new IOException("no answer came in " + Numbers.brief(patience.toMillis() / 1e3) + " s; "
                    + peer.option("timeout") + " allows more");
        }
        key.interestOps(event).selector().select(ready -> {}, leftMs);
    }
}
