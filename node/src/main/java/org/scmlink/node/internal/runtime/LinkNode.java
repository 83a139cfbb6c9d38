package org.scmlink.node.internal.runtime;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.wire.MessageType;

/** One of the three nodes of a link. Its event loop owns its connections, and its tick sends heartbeats and keeps timeouts. */
public abstract class LinkNode extends Node {
    private final Set<Connection> connections = new LinkedHashSet<>();
    private final Connection.Owner owner = new Connection.Owner() {
        @Override
        public void opened(Connection connection) {
            connections.add(connection);
        }

        @Override
        public void closed(Connection connection) {
            connections.remove(connection);
        }

        @Override
        public void rejected(String reason) {
            LinkNode.this.rejected(reason);
        }

        @Override
        public void failed(Throwable cause) {
            finish(Outcome.of(cause));
        }
    };
    private volatile boolean underWay;
    private long strandedTicks;

    protected LinkNode(Role role, NodeOptions options) {
        super(role, options);
    }

    /** The last node has none. */
    public Optional<Dialer> dialer() {
        return Optional.empty();
    }

    /** What this node tells its peers on every tick. */
    protected abstract Record heartbeat();

    /** How the node ends when its peers have been away for too long. */
    protected abstract Outcome giveUp(String afterHowLong);

    /** The port of the node's input, or 0 if it has none. */
    public int dataPort() {
        return 0;
    }

    /** Only a receiver has any, once its stream is under way. */
    public Optional<LiveFigures> liveFigures() {
        return Optional.empty();
    }

    /** The same holds for the report at the end. */
    public Optional<StreamReport> report() {
        return Optional.empty();
    }

    /** From now on, a missing peer counts against the timeout. */
    protected final void markUnderWay() {
        underWay = true;
    }

    protected final boolean isUnderWay() {
        return underWay;
    }

    /** Makes a new socket one of this node's connections. */
    final Connection adopt(Channel channel, Connection.Listener listener) {
        FrameFormat format = options.format();
        return Connection.on(
                channel,
                owner,
                listener,
                options.setup().values().toString().length() * 2,
                (long) format.layout().frameUses() * format.channelEntries());
    }

    final void resumeConnections() {
        List.copyOf(connections).forEach(Connection::resume);
    }

    @Override
    final void tick() {
        if (isFinished()) {
            return;
        }
        super.tick();
        Record heartbeat = heartbeat();
        List.copyOf(connections).forEach(connection -> connection.tick(heartbeat));
        long ticks = isStalled() ? strandedTicks + 1 : 0;
        String timeout = Numbers.plain(options.peerTimeout().toMillis() / 1000.0) + " s";
        if (ticks == 2) {
            log("a peer is gone or silent; waiting up to " + timeout + " for it");
        } else if (ticks == 0 && strandedTicks >= 2) {
            log("the link is whole again");
        }
        strandedTicks = ticks;
        if (ticks * 1000 / TICKS_PER_SECOND > options.peerTimeout().toMillis()) {
            finish(giveUp(timeout));
        }
    }

    @Override
    final boolean isStalled() {
        return underWay && !isJoined();
    }

    @Override
    final void announce(Outcome why) {
        List.copyOf(connections).forEach(connection -> connection.send(MessageType.ABORT, why));
    }

    @Override
    final List<ChannelFuture> hangUp() {
        return List.copyOf(connections).stream().map(Connection::finish).toList();
    }

    final void rejected(String reason) {
        // Only powers of two are logged, so that a flood of bad connections cannot flood the log.
        if (Long.bitCount(rejections.incrementAndGet()) == 1) {
            log("closed a connection: " + reason + " (" + rejections.get() + " so far)");
        }
    }
}
