package org.scmlink.node.internal.transmitter;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.key.Key;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Source;
import org.scmlink.node.internal.runtime.Connection;
import org.scmlink.node.internal.runtime.Dialer;
import org.scmlink.node.internal.runtime.FrameSender;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Metric;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Receipt;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.Timeline;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;

/** The first node. It owns the stream: its frames until they are acknowledged, and every change of settings. */
public final class TransmitterNode extends LinkNode implements Dialer.Guest, Connection.Listener {

    /** A frame that a peer refuses would otherwise be sent again for ever. */
    private static final int MOST_FRUITLESS_CALLS = 100;

    private final String stream = Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Source source;
    private final WarmUp warmUp;
    private final Window window;
    private final Timeline timeline;
    private final Framer framer;
    private final Ledger ledger;
    private final Sender sender;
    private final FrameSender out;

    private final Dialer dialer = new Dialer(this, this);
    private volatile @Nullable Connection downstream;
    private volatile boolean draining;
    private volatile Counts acknowledged = new Counts();

    private volatile boolean framing;
    private int fruitlessCalls;

    /** The revision at the last heartbeat. */
    private long idleRevision;

    public TransmitterNode(NodeOptions options, Source source, Limits limits, AirLogs logs) {
        super(Role.TRANSMITTER, options);
        FrameFormat frames = options.format();
        this.source = source;
        ledger = new Ledger(logs);
        Settings settings = revision().settings();
        requireFit(settings, limits, logs);
        warmUp = new WarmUp(limits.rate(), source.carriesPackets() && !limits.isTimed(), frames.layout(), clock);
        window = new Window(revision());
        timeline = new Timeline(options.setup(), options.log());
        Framer.Parts parts = new Framer.Parts(frames, source, limits, window, timeline, clock, options.log());
        framer = limits.isTimed()
                ? new TimedFramer(parts, settings.airClock(), settings.timing(), ledger)
                : new UntimedFramer(parts);
        out = new FrameSender(this, FrameCodec.sent(frames), this::pump);
        sender = new Sender(revision(), options.kernel(), window, framer::status, (header, revision) -> {
            show(revision);
            traffic.count(header, 0);
        });
        metrics.add(Metric.FRAMES_REPEATED, sender::repeatedFrames);
        metrics.add(Metric.PACKETS_DROPPED, framer::droppedPackets);
        metrics.add(Metric.PACKETS_EXPIRED, () -> (double) framer.backlog().expired());
        metrics.add(Metric.QUEUE_BYTES, () -> (double) framer.backlog().bytes());
        metrics.add(Metric.QUEUE_AGE, () -> (double) framer.backlog().ageNs() / 1e9);
        metrics.add(Metric.WAITING_BYTES, () -> (double) framer.waitingBytes());
        metrics.add(Metric.ACKNOWLEDGED_BYTES, () -> (double) acknowledged.get(Count.PAYLOAD_BYTES));
        metrics.add(Metric.PACING_LAG, framer::lagSeconds);
    }

    /** Refuses a log that would stay empty, and notes the keys that this link has no use for. */
    private void requireFit(Settings settings, Limits limits, AirLogs logs) {
        if (logs.hasPackets() && !source.carriesPackets()) {
            throw new InputException(
                    "--packet-log needs packets: a capture, UDP or ZeroMQ as the source; --frame-log follows a stream");
        }
        BiConsumer<List<Key>, String> passOver =
                (keys, reason) -> Caveats.passedOver(settings, keys, reason).ifPresent(this::log);
        if (!source.overflows()) {
            passOver.accept(List.of(Timing.QUEUE_BYTES), "this source is read only as fast as it is carried");
        }
        if (!limits.isTimed()) {
            passOver.accept(
                    List.of(Timing.DELAY, Timing.QUEUE, Timing.DISCARD, Timing.SOUNDING),
                    "the link is not timed; --realtime or --air-time would time it");
            return;
        }
        if (!source.carriesPackets()) {
            passOver.accept(List.of(Timing.QUEUE, Timing.DISCARD), "a stream has no packets to drop");
        }
        if (!settings.feedback().adapts() && !settings.precoding().isReported()) {
            passOver.accept(List.of(Timing.SOUNDING), "the link does not adapt");
        }
    }

    @Override
    protected void end() throws IOException {
        ledger.close();
    }

    @Override
    public Optional<Dialer> dialer() {
        return Optional.of(dialer);
    }

    @Override
    public void start() {
        super.start();

        onLoop(this::dial);
    }

    private record Line(Connection connection, FrameSender out) implements Sender.Line {
        @Override
        public boolean isReady() {
            return connection.isOpen() && out.isReady();
        }

        @Override
        public void send(Frame frame) {
            out.send(frame, connection);
        }

        @Override
        public void send(MessageType type, Record fields) {
            connection.send(type, fields);
        }
    }

    private void pump() {
        sender.pump();
    }

    private void dial() {
        dialer.dial(new Hello(stream, isUnderWay(), framer.cargo(), source.identity(), framer.goal(), acknowledged));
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
            Work pump = this::pump;
            spawn("framer", () -> framer.run(() -> onLoop(pump)));
        }
    }

    @Override
    public void onWelcome(Connection connection, Counts counts) {
        connection.handTo(this);
        downstream = connection;
        long frames = counts.get(Count.FRAMES);
        fruitlessCalls = frames == acknowledged.get(Count.FRAMES) && frames < window.issued() ? fruitlessCalls + 1 : 0;
        if (fruitlessCalls == MOST_FRUITLESS_CALLS) {
            abort(Outcome.failed("the connection broke " + fruitlessCalls + " times in a row at frame " + frames
                    + "; the other nodes' logs say why"));
        }
        acknowledge(counts);
        markUnderWay();
        connection.send(
                MessageType.PATCHED, new Messages.PatchReply("", revision().toStored(), ""));
        sender.resume(new Line(connection, out), frames);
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
            case REPORT -> framer.reports.put(Report.fromBytes(ByteBufUtil.getBytes(body)));
            case RECEIPTS -> ledger.hear(Connection.read(body, Receipt.Batch.class));
            case DONE -> {
                from.send(MessageType.BYE);
                Outcome ending = framer.status().ending();
                finish(new Outcome(ending.exitCode(), ending.message(), true));
            }
            case PATCH -> submitPatch(Connection.read(body, Messages.PatchRequest.class));
            case STOP -> drain();
            case ECHO -> advance();
            case ABORT -> abort(Connection.read(body, Outcome.class));
            case HEARTBEAT -> {}
            default -> throw Connection.unexpected(type);
        }
        return true;
    }

    private void acknowledge(Counts counts) {
        window.acknowledge(counts.get(Count.FRAMES), counts.blocks().releasedBytes());
        acknowledged = counts;
    }

    @Override
    public void onClose(Connection closed) {
        downstream = null;

        later(50, this::dial);
    }

    @Override
    protected boolean submitPatch(Messages.PatchRequest request) {
        Messages.PatchReply reply = timeline.answer(request);
        Connection connection = downstream;
        if (connection != null) {
            connection.send(MessageType.PATCHED, reply);
        }
        patches.answered(reply);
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

    /** Ends a timed link that drains too slowly: what is still in its queue is dropped. */
    public void cut() {
        framer.isCut = true;
    }

    @Override
    protected Record heartbeat() {
        // An idle link sends no frame that could tell the other nodes of its schedule's steps.
        Revision current = timeline.current();
        Connection connection = downstream;
        if (connection != null
                && current.number() == idleRevision
                && current.number() > revision().number()) {
            show(current);
            connection.send(MessageType.PATCHED, new Messages.PatchReply("", current.toStored(), ""));
        }
        idleRevision = current.number();
        return framer.status();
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
}
