package org.scmlink.transmitter.internal.node;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.Outcome;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.node.Connection;
import org.scmlink.internal.node.Dialer;
import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.node.Hello;
import org.scmlink.internal.node.Metric;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.NodeOptions;
import org.scmlink.internal.node.Revision;
import org.scmlink.internal.node.Role;
import org.scmlink.internal.wire.MessageType;
import org.scmlink.transmitter.internal.source.Source;
import org.scmlink.transmitter.internal.source.Sources;

/** The first node. It owns the stream: its frames until they are acknowledged, and every change of settings. */
public final class TransmitterNode extends Node implements Dialer.Guest, Connection.Listener {

    private final String stream = Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Source source;
    private final WarmUp warmUp;
    private final Window window;
    private final Timeline timeline;
    private final Framer framer;
    private final Sender sender;

    private @Nullable Dialer dialer;
    private volatile @Nullable Connection downstream;
    private volatile boolean draining;
    private Counts acknowledged = new Counts();

    private volatile boolean framing;

    public TransmitterNode(NodeOptions options, String sourceName, Limits limits) {
        super(Role.TRANSMITTER, options);
        source = Sources.open(sourceName, options.settings().seed(), options.token());
        warmUp = new WarmUp(
                limits.rate(), source.carriesPackets(), options.settings().layout());
        window = new Window(options.settings());
        timeline = new Timeline(options.settings(), options.log());
        framer = new Framer(options.settings(), source, limits, window, timeline);
        sender = new Sender(this, options, window, traffic, framer::status);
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

        onLoop(this::dial);
    }

    private void dial() {
        Objects.requireNonNull(dialer)
                .dial(new Hello(stream, isUnderWay(), source.carriesPackets(), source.identity(), acknowledged));
    }

    /** Goes on warming up, or starts the stream. Waiting packets cut the warm-up short. */
    private void advance() {
        if (framing) {
            return;
        }
        int frames = draining || (source.carriesPackets() && source.hasArrivals()) ? 0 : warmUp.nextBatch();
        if (frames > 0) {
            sender.warmUp(frames, warmUp.frameUses());
        } else {
            framing = true;
            spawn("framer", () -> framer.run(() -> onLoop(sender::pump)));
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
        sender.resume(connection, counts.get(Count.FRAMES));
        advance();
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
                if (framer.unsentBytes() > 0) {
                    log("the last " + framer.unsentBytes() + " bytes of the source were not sent");
                }
                finish(
                        framer.wasCutShort()
                                ? new Outcome(Outcome.FAILED, "stopped before the end of the source", true)
                                : Outcome.DONE);
            }
            case PATCH -> submitPatch(Connection.json(body));
            case STOP -> drain();
            case ECHO -> advance();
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
    protected boolean isWarm() {
        return framing;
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
