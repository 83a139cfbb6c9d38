package org.scmlink.transmitter.internal.node;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.node.Connection;
import org.scmlink.internal.node.Dialer;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.Hello;
import org.scmlink.internal.node.Metric;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.NodeOptions;
import org.scmlink.internal.node.Outcome;
import org.scmlink.internal.node.Revision;
import org.scmlink.internal.node.Role;
import org.scmlink.internal.wire.MessageType;
import org.scmlink.transmitter.internal.source.Source;
import org.scmlink.transmitter.internal.source.Sources;

/** The first node. It owns the stream: its frames until they are acknowledged, and every change of settings. */
public final class TransmitterNode extends Node implements Dialer.Guest, Connection.Listener {
    /** A paced link warms up until it could run this much faster, which leaves room for jitter. */
    private static final double WARM_UP_HEADROOM = 5;

    private final String stream = Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Source source;
    private final Limits limits;
    private final Window window;
    private final Timeline timeline;
    private final Framer framer;
    private final Sender sender;
    private final BlockingQueue<Session> sessions = new LinkedBlockingQueue<>();
    private @Nullable Dialer dialer;
    private volatile @Nullable Connection downstream;
    private volatile boolean draining;
    private Counts acknowledged = new Counts();

    private record Session(Connection connection, long firstIndex) {}

    public TransmitterNode(NodeOptions options, String sourceName, Limits limits) {
        super(Role.TRANSMITTER, options);
        this.limits = limits;
        source = Sources.open(sourceName, options.settings().seed(), options.token());
        window = new Window(options.settings());
        timeline = new Timeline(options.settings(), options.log());
        framer = new Framer(options.settings(), source, limits, window, timeline);
        sender = new Sender(options, window, traffic);
        metrics.add(Metric.FRAMES_REPEATED, sender::repeatedFrames);
        metrics.add(Metric.PACKETS_DROPPED, source::droppedPackets);
        metrics.add(Metric.PACING_LAG, framer::lagSeconds);
    }

    @Override
    public void connectTo(Endpoint next) {
        dialer = new Dialer(this, next, this);
    }

    @Override
    public void start() {
        super.start();
        spawn("signal", this::send);
        onLoop(this::dial);
    }

    private void dial() {
        Objects.requireNonNull(dialer)
                .dial(new Hello(stream, isUnderWay(), source.carriesPackets(), source.identity(), acknowledged));
    }

    private void send() throws InterruptedException {
        Session session = sessions.take();
        sender.warmUp(
                session.connection(),
                WARM_UP_HEADROOM * limits.rate(),
                () -> draining || (source.carriesPackets() && source.hasArrivals()));
        spawn("framer", framer::run);
        for (; ; session = sessions.take()) {
            sender.serve(session.connection(), session.firstIndex(), this::show, framer::status);
        }
    }

    @Override
    public void onWelcome(Connection connection, Counts counts) {
        connection.handTo(this);
        downstream = connection;
        acknowledge(counts);
        markUnderWay();
        connection.send(
                MessageType.PATCHED,
                Json.object("id", "", "revision", revision().toMap()));
        sessions.add(new Session(connection, counts.get(Count.FRAMES)));
    }

    @Override
    public void onRefusal(String message) {
        finish(new Outcome(Outcome.BAD_INPUT, message, true));
    }

    @Override
    public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
        switch (type) {
            case ACK -> acknowledge(Counts.fromBytes(ByteBufUtil.getBytes(body)));
            case DONE -> {
                from.send(MessageType.BYE);
                finish(
                        new Fields(framer.status()).flag("cut_short")
                                ? new Outcome(Outcome.FAILED, "stopped before the end of the source", true)
                                : Outcome.DONE);
            }
            case PATCH -> submitPatch(Connection.json(body));
            case STOP -> drain();
            case ECHO -> sender.onEcho();
            case ABORT -> abort(Outcome.from(Connection.json(body)));
            case HEARTBEAT -> {}
            default -> throw Connection.unexpected(type);
        }
        return true;
    }

    private void acknowledge(Counts counts) {
        window.acknowledge(counts.get(Count.FRAMES));
        acknowledged = counts;
    }

    @Override
    public void onClose(Connection closed) {
        downstream = null;
        window.interrupt();
        later(50, this::dial);
    }

    @Override
    protected boolean submitPatch(Fields request) {
        Map<String, Object> reply = Json.object("id", request.text("id"));
        String change = request.text("change");
        try {
            Revision changed = timeline.apply(change);
            reply.put("change", changed.changes().get(changed.changes().size() - 1));
            reply.put("revision", changed.toMap());
        } catch (InputException refused) {
            reply.put("error", Causes.of(refused));
        }
        Connection connection = downstream;
        if (connection != null) {
            connection.send(MessageType.PATCHED, reply);
        }
        patches.answered(new Fields(reply));
        return true;
    }

    @Override
    public void drain() {
        draining = true;
        framer.interrupt();
        if (!isUnderWay()) {
            abort(Outcome.failed("stopped before the link was up"));
        }
    }

    @Override
    protected Map<String, Object> heartbeat() {
        Map<String, Object> status = framer.status();
        status.put("ring_fill", ringFill());
        status.put("lag_seconds", framer.lagSeconds());
        return status;
    }

    @Override
    protected Outcome giveUp(String afterHowLong) {
        return Outcome.failed("no way to the receiver for " + afterHowLong + "; it acknowledged "
                + acknowledged.get(Count.PAYLOAD_BYTES) + " bytes");
    }

    @Override
    protected boolean isJoined() {
        return downstream != null;
    }

    @Override
    protected double ringFill() {
        return window.fill();
    }

    @Override
    public int dataPort() {
        return 0;
    }
}
