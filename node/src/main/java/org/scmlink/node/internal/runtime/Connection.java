package org.scmlink.node.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.DuplexChannel;
import io.netty.channel.socket.nio.NioDomainSocketChannel;
import java.io.IOException;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Json;
import org.scmlink.node.internal.wire.MessageReader;
import org.scmlink.node.internal.wire.MessageType;
import org.scmlink.node.internal.wire.Wire;

/**
 * One connection between two nodes. Listeners run on the node's event loop; sending is safe from any thread. A peer
 * that sends bad bytes, or none for five seconds more than a frame may take, is cut off.
 */
public final class Connection extends ChannelInboundHandlerAdapter {
    private static final int SILENT_TICKS = 5 * Node.TICKS_PER_SECOND;
    /** The channel sends no heartbeat while it fades a frame; a slow machine gets through this many entries of H. */
    private static final long ENTRIES_PER_TICK = 4_000_000 / Node.TICKS_PER_SECOND;

    /** A Unix domain socket does not grow its buffer as TCP does. */
    private static final int LOCAL_BUFFER_BYTES = 1 << 22;

    private final Channel channel;
    private final MessageReader reader;
    private final Owner owner;
    private final long frameEntries;
    private Listener listener;
    private final MessageReader.Handler toListener = (type, body) -> listener.onMessage(this, type, body);
    private boolean trusted;
    private boolean paused;
    private int quietTicks;
    private long allowedQuietTicks = SILENT_TICKS;
    private String problem = "";

    /** Hears a connection's messages. An {@link InputException} from it marks the message as malformed. */
    public interface Listener {
        /**
         * Returns false to pause the connection and get the same message again after {@link Connection#resume}. It must
         * then have done nothing that cannot be done twice.
         */
        boolean onMessage(Connection from, MessageType type, ByteBuf body);

        void onClose(Connection closed);
    }

    /** The node that a connection belongs to. */
    interface Owner {
        void opened(Connection connection);

        void closed(Connection connection);

        void rejected(String reason);

        void failed(Throwable cause);
    }

    /** {@code scenarioBytes} is what a handshake may need, and {@code frameEntries} the entries of H in a frame. */
    static Connection on(Channel channel, Owner owner, Listener listener, int scenarioBytes, long frameEntries) {
        Connection connection = new Connection(channel, owner, listener, scenarioBytes, frameEntries);
        channel.pipeline().addLast(connection);
        return connection;
    }

    private Connection(Channel channel, Owner owner, Listener listener, int scenarioBytes, long frameEntries) {
        this.channel = channel;
        this.owner = owner;
        this.frameEntries = frameEntries;
        this.listener = listener;
        reader = new MessageReader(Wire.VERSION, scenarioBytes);
        if (isLocal()) {
            reader.allowUnchecked();
            channel.config().setOption(ChannelOption.SO_SNDBUF, LOCAL_BUFFER_BYTES);
        } else {
            channel.config().setOption(ChannelOption.TCP_NODELAY, true);
        }
        channel.config().setRecvByteBufAllocator(new DirectReads(reader));
    }

    public static <T extends Record> T read(ByteBuf body, Class<T> type) {
        return Json.read(body.toString(UTF_8), type);
    }

    public static InputException unexpected(MessageType type) {
        return new InputException("a " + type + " message is out of place");
    }

    /** Ends the handshake's limits, and starts the heartbeat. */
    void trust() {
        trusted = true;
        reader.trust();
        allowedQuietTicks = SILENT_TICKS + frameEntries / ENTRIES_PER_TICK;
    }

    /** Whether the bytes never leave this machine's memory. */
    boolean isLocal() {
        return channel instanceof NioDomainSocketChannel;
    }

    public void handTo(Listener next) {
        listener = next;
    }

    public void send(MessageType type) {
        send(type, new Messages.Empty());
    }

    public void send(MessageType type, Record fields) {
        send(type, Json.write(fields).getBytes(UTF_8));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection, which the listener hears.
    public void send(MessageType type, byte[] body) {
        write(Wire.message(Wire.VERSION, type, body));
    }

    ChannelFuture write(ByteBuf message) {
        return channel.writeAndFlush(message);
    }

    public boolean isOpen() {
        return channel.isActive();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public void close() {
        channel.close();
    }

    /**
     * Closes our half once all is written, and reads on until the peer closes. Closing outright with bytes unread would
     * reset the connection, and the peer could lose our last message.
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    ChannelFuture finish() {
        handTo(new Listener() {
            @Override
            public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
                return true;
            }

            @Override
            public void onClose(Connection closed) {}
        });
        trusted = false;
        write(Unpooled.EMPTY_BUFFER).addListener(written -> ((DuplexChannel) channel).shutdownOutput());
        channel.config().setAutoRead(true);
        return channel.closeFuture();
    }

    /** What was wrong with the peer's bytes, if that closed the connection. */
    String problem() {
        return problem;
    }

    void resume() {
        if (paused && isOpen()) {
            deliver();
        }
    }

    void tick(Record heartbeat) {
        quietTicks = paused ? 0 : quietTicks + 1;
        if (quietTicks > allowedQuietTicks) {
            close();
        } else if (trusted && channel.isWritable()) {
            send(MessageType.HEARTBEAT, heartbeat);
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        owner.opened(this);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        // A stranger gets five seconds in all, however it trickles its bytes.
        quietTicks = trusted ? 0 : quietTicks;
        reader.append((ByteBuf) bytes);
        deliver();
    }

    private void deliver() {
        try {
            paused = problem.isEmpty() && !reader.deliver(toListener);
            channel.config().setAutoRead(!paused);
        } catch (InputException malformed) {
            problem = Causes.of(malformed);
            close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        owner.closed(this);
        if (!problem.isEmpty() || (reader.holdsBytes() && !trusted)) {
            owner.rejected(problem.isEmpty() ? "it broke off in mid-message" : problem);
        }
        listener.onClose(this);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        reader.release();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        close();
        if (!(cause instanceof IOException)) {
            owner.failed(cause);
        }
    }
}
