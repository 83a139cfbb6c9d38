package org.scmlink.channel.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.node.Acceptor;
import org.scmlink.internal.node.Connection;
import org.scmlink.internal.node.Dialer;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.FrameRing;
import org.scmlink.internal.node.FrameSender;
import org.scmlink.internal.node.Hello;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.NodeOptions;
import org.scmlink.internal.node.Revision;
import org.scmlink.internal.node.Role;
import org.scmlink.internal.recording.Recorder;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.wire.FrameCodec;
import org.scmlink.internal.wire.MessageType;

/**
 * The middle node. It keeps nothing that a restart would lose: it calls the receiver for each transmitter that calls it,
 * and hangs up on the transmitter when the receiver goes, so that the stream resumes from the receiver's count.
 */
public final class ChannelNode extends Node implements Acceptor.Host, Dialer.Guest {
    /** How long a channel that disagrees with the transmitter tries to tell the receiver too. */
    private static final long BAD_NEWS_MS = 1500;

    private final ChannelWorker worker;
    private final FrameRing ring;
    private final FrameSender out;
    private final Acceptor acceptor;
    private @Nullable Dialer dialer;
    private volatile Acceptor.@Nullable Caller upstream;
    private volatile @Nullable Connection downstream;
    private volatile Map<String, Object> transmitterStatus = Map.of();
    private String disagreement = "";
    private boolean receiverIsDone;

    public ChannelNode(NodeOptions options, Endpoint listen, @Nullable Path recording) {
        super(Role.CHANNEL, options);
        Settings settings = options.settings();
        out = new FrameSender(this, FrameCodec.received(settings), this::pump);
        worker = new ChannelWorker(options, traffic, out, recording == null ? null : new Recorder(recording, settings));
        ring = new FrameRing(this, FrameCodec.sent(settings), () -> Frame.sent(settings));
        acceptor = new Acceptor(this, listen, this);
    }

    @Override
    public void connectTo(Endpoint next) {
        dialer = new Dialer(this, next, this);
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
            worker.expect(caller.hello());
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
        dialer().dial(caller.hello());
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
            dialer().warn(hello, message);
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
        while (more && out.isReady()) {
            more = ring.runNext();
        }
    }

    private Dialer dialer() {
        return Objects.requireNonNull(dialer);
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
                transmitterStatus = Connection.json(body).map();
            } else if (type == MessageType.ABORT) {
                abort(Outcome.from(Connection.json(body)));
            } else if (next != null && isUpstream(from)) {
                boolean taken = type == MessageType.FRAME
                        ? ring.offer(body, frame -> worker.pass(frame, next))
                        : relay(type, Connection.json(body), next);
                pump();
                return taken;
            }
            return true;
        }

        private boolean relay(MessageType type, Fields fields, Connection next) {
            switch (type) {
                case SETTINGS -> {
                    Revision changed = revision().read(fields);
                    show(changed);
                    return ring.offer(unused -> {
                        worker.follow(changed);
                        next.send(type, fields.map());
                    });
                }
                case END, ECHO -> {
                    return ring.offer(unused -> {
                        if (type == MessageType.END && next.isOpen()) {
                            worker.end(fields);
                        }
                        next.send(type, fields.map());
                    });
                }
                case PATCHED -> patches.answered(fields);
                case BYE -> finish(Outcome.DONE);
                default -> throw Connection.unexpected(type);
            }
            next.send(type, fields.map());
            return true;
        }

        @Override
        public void onClose(Connection closed) {
            if (isUpstream(closed)) {
                upstream = null;
                dialer().hangUp();
            }
        }
    }

    private final class FromReceiver implements Connection.Listener {
        @Override
        public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
            switch (type) {
                case ACK, DONE, PATCH, STOP, ECHO -> {
                    receiverIsDone |= type == MessageType.DONE;
                    if (from == downstream) {
                        sendUpstream(type, ByteBufUtil.getBytes(body));
                    }
                }
                case ABORT -> abort(Outcome.from(Connection.json(body)));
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
    protected boolean submitPatch(Fields request) {
        return sendUpstream(MessageType.PATCH, Json.write(request.map()).getBytes(UTF_8));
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
    protected Map<String, Object> heartbeat() {
        return upstream == null
                ? Json.object("ring_fill", ringFill())
                : Json.object("ring_fill", ringFill(), "transmitter", transmitterStatus);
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
        return transmitterStatus.getOrDefault("begun", false).equals(true);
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
