package org.scmlink.node.internal.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Acceptor;
import org.scmlink.node.internal.runtime.Connection;
import org.scmlink.node.internal.runtime.Dialer;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.FrameRing;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;

/**
 * The middle node. It keeps nothing that a restart would lose: it calls the receiver for each transmitter that calls it,
 * and hangs up on the transmitter when the receiver goes, so that the stream resumes from the receiver's count.
 */
public final class ChannelNode extends LinkNode implements Acceptor.Host, Dialer.Guest {
    /** How long a channel that disagrees with the transmitter tries to tell the receiver too. */
    private static final long BAD_NEWS_MS = 1500;

    private final ChannelOutlet outlet;
    private final FrameRing<Frame> ring;

    private final Acceptor acceptor;
    private final Dialer dialer = new Dialer(this, this);
    private volatile Acceptor.@Nullable Caller upstream;
    private volatile @Nullable Connection downstream;
    private volatile Messages.StreamStatus transmitterStatus = Messages.StreamStatus.WAITING;
    private String disagreement = "";
    private boolean receiverIsDone;

    /** That of the frames that arrive now. */
    private Revision arriving;

    public ChannelNode(NodeOptions options, Endpoint listen, @Nullable Path recording) {
        super(Role.CHANNEL, options);
        FrameFormat format = options.format();
        outlet = new ChannelOutlet(this, options, traffic, recording, this::pump);
        arriving = revision();
        ring = new FrameRing<>(
                this,
                FrameCodec.sent(format),
                () -> Frame.sent(format),
                () -> new ChannelLane(arriving, options.kernel(), recording != null),
                () -> Frame.received(format));
        ring.onWorked(() -> onLoop(this::pump));
        acceptor = new Acceptor(this, listen, this);
    }

    @Override
    public Optional<Dialer> dialer() {
        return Optional.of(dialer);
    }

    @Override
    public void start() {
        super.start();
        acceptor.open();
    }

    @Override
    public boolean onHello(Acceptor.Caller caller) {
        Acceptor.Caller previous = upstream;
        if (previous != null && !previous.hello().stream().equals(caller.hello().stream())) {
            caller.refuse("the channel is busy with another transmitter");
            return true;
        }
        try {
            outlet.expect(caller.hello());
        } catch (InputException unrecordable) {
            caller.refuse(Causes.of(unrecordable));
            finish(Outcome.of(unrecordable));
            return true;
        }
        upstream = caller;
        caller.connection().handTo(new FromTransmitter());
        if (previous != null) {
            previous.connection().close();
        }
        Connection stale = downstream;
        downstream = null;
        if (stale != null) {
            stale.close();
        }
        if (caller.hello().underWay()) {
            markUnderWay();
        }
        dialer.dial(caller.hello());
        return true;
    }

    @Override
    public void onDisagreement(Hello hello, String message) {
        if (isUnderWay() || upstream != null) {
            log("refused a transmitter: " + message);
            return;
        }
        disagreement = message;
        if (!hello.underWay()) {
            dialer.warn(hello, message);
        }
        later(hello.underWay() ? 0 : BAD_NEWS_MS, () -> finish(new Outcome(Outcome.BAD_INPUT, message, false)));
    }

    @Override
    public void onWelcome(Connection connection, Counts counts) {
        connection.handTo(new FromReceiver());
        downstream = connection;
        markUnderWay();
        Objects.requireNonNull(upstream).welcome(counts);
    }

    @Override
    public void onRefusal(String message) {
        Acceptor.Caller caller = upstream;
        upstream = null;
        if (caller != null) {
            caller.refuse(message);
        }
        if (!isUnderWay()) {
            finish(new Outcome(Outcome.BAD_INPUT, disagreement.isEmpty() ? message : disagreement, true));
        }
    }

    /** Works through the ring for as long as the socket to the receiver takes frames. */
    private void pump() {
        boolean more = true;
        while (more && outlet.isReady()) {
            more = ring.runNext();
        }
    }

    private boolean sendUpstream(MessageType type, byte[] body) {
        Acceptor.Caller caller = upstream;
        if (caller != null && downstream != null) {
            caller.connection().send(type, body);
        }
        return isJoined();
    }

    private boolean isUpstream(Connection connection) {
        Acceptor.Caller caller = upstream;
        return caller != null && caller.connection() == connection;
    }

    private final class FromTransmitter implements Connection.Listener {
        @Override
        public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
            Connection next = downstream;
            if (type == MessageType.HEARTBEAT) {
                transmitterStatus = Connection.read(body, Messages.StreamStatus.class);
            } else if (type == MessageType.ABORT) {
                abort(Connection.read(body, Outcome.class));
            } else if (next != null && isUpstream(from)) {
                boolean taken = type == MessageType.FRAME
                        ? ring.offer(body, arriving, (sent, received) -> outlet.pass(sent, received, next))
                        : relay(type, body, next);
                pump();
                return taken;
            }
            return true;
        }

        private boolean relay(MessageType type, ByteBuf body, Connection next) {
            byte[] bytes = ByteBufUtil.getBytes(body);
            switch (type) {
                case SETTINGS, LEVELS -> {
                    Revision changed = arriving.after(type, body.toString(UTF_8));
                    show(changed);
                    boolean taken = ring.offer(() -> {
                        outlet.follow(changed);
                        next.send(type, bytes);
                    });
                    arriving = taken ? changed : arriving;
                    return taken;
                }
                case END -> {
                    Messages.StreamStatus status = Connection.read(body, Messages.StreamStatus.class);
                    return ring.offer(() -> outlet.end(status, next));
                }
                case ECHO -> {
                    return ring.offer(() -> next.send(type));
                }
                case PATCHED -> patches.answered(Connection.read(body, Messages.PatchReply.class));
                case BYE -> finish(Outcome.DONE);
                default -> throw Connection.unexpected(type);
            }
            next.send(type, bytes);
            return true;
        }

        @Override
        public void onClose(Connection closed) {
            if (isUpstream(closed)) {
                upstream = null;
                dialer.hangUp();
            }
        }
    }

    private final class FromReceiver implements Connection.Listener {
        @Override
        public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
            switch (type) {
                case ACK, REPORT, RECEIPTS, DONE, PATCH, STOP, ECHO -> {
                    receiverIsDone |= type == MessageType.DONE;
                    if (from == downstream) {
                        sendUpstream(type, ByteBufUtil.getBytes(body));
                    }
                }
                case ABORT -> abort(Connection.read(body, Outcome.class));
                case HEARTBEAT -> {}
                default -> throw Connection.unexpected(type);
            }
            return true;
        }

        @Override
        public void onClose(Connection closed) {
            Acceptor.Caller caller = upstream;
            if (closed == downstream) {
                downstream = null;
                if (caller != null) {
                    caller.connection().close();
                }
            }
        }
    }

    @Override
    protected boolean submitPatch(Messages.PatchRequest request) {
        return sendUpstream(MessageType.PATCH, Json.write(request).getBytes(UTF_8));
    }

    @Override
    public void drain() {
        onLoop(() -> {
            if (!sendUpstream(MessageType.STOP, new byte[0])) {
                finish(Outcome.failed("stopped while the link was down"));
            }
        });
    }

    @Override
    protected Record heartbeat() {
        return new Messages.ChannelStatus(ringFill(), upstream == null ? null : transmitterStatus);
    }

    @Override
    protected Outcome giveUp(String afterHowLong) {
        return receiverIsDone
                ? Outcome.DONE
                : Outcome.failed("no " + (upstream == null ? "transmitter" : "receiver") + " for " + afterHowLong);
    }

    @Override
    protected boolean isJoined() {
        return upstream != null && downstream != null;
    }

    @Override
    protected boolean isWarm() {
        return transmitterStatus.hasBegun();
    }

    @Override
    protected double ringFill() {
        return ring.fill();
    }

    @Override
    public int dataPort() {
        return acceptor.port();
    }
}
