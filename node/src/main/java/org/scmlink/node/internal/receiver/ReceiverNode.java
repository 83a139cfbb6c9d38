package org.scmlink.node.internal.receiver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.reception.ReceiverLane;
import org.scmlink.node.internal.reception.Reception;
import org.scmlink.node.internal.runtime.Acceptor;
import org.scmlink.node.internal.runtime.AirStatus;
import org.scmlink.node.internal.runtime.Connection;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.FrameRing;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Lane;
import org.scmlink.node.internal.runtime.LinkNode;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Metric;
import org.scmlink.node.internal.runtime.Metrics;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Receipt;
import org.scmlink.node.internal.runtime.RecentRatio;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.StreamReport;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;

/**
 * The last node. Its acknowledgements are its counts, and the transmitter hands the last ones back when it connects, so a
 * restarted receiver needs no state of its own.
 */
public final class ReceiverNode extends LinkNode implements Acceptor.Host, Connection.Listener {
    private static final int FRAMES_PER_ACK = 16;
    /** A shorter run is spared the start of the metrics library. */
    private static final long METRICS_DELAY_MS = 2000;

    private final Reception reception;
    private final ReceiverMeters meters;
    private final Dashboard dashboard;
    private final LongConsumer latency;
    private final RecentRatio recentDelay;
    private final FrameRing<ReceiverLane.Received> ring;
    private final RingWorker<ReceiverLane.Received> worker;
    private final Acceptor acceptor;
    private String stream = "";
    private volatile @Nullable Connection upstream;
    private volatile @Nullable Connection welcomed;
    private volatile Messages.@Nullable ChannelStatus channelStatus;
    private volatile Messages.StreamStatus streamStatus = Messages.StreamStatus.WAITING;
    private volatile Hello.Goal goal = new Hello.Goal(1, 1, 1, 1);
    private volatile Hello.Cargo cargo = new Hello.Cargo(false, false, false);

    /** When the stream began, by this node's clock. A busy link delays heartbeats, so the earliest sign counts. */
    private final DoubleAccumulator begunSeconds = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

    private volatile boolean ended;
    private final int delayFrames;
    private final Work sendReports = this::sendReports;
    private long reportsSent;
    private long receiptsSent;

    /** That of the frames that arrive now. */
    private Revision arriving;

    public ReceiverNode(
            NodeOptions options, Endpoint listen, Delivery delivery, Function<Settings, Prediction> theory) {
        super(Role.RECEIVER, options);
        Settings settings = revision().settings();
        FrameFormat format = settings.format();

        delayFrames = settings.feedback().delayFrames();
        LongConsumer packetDelay = metrics.histogram(Metrics.Histogram.PACKET_DELAY);
        DoubleAdder delaySeconds = new DoubleAdder();
        AtomicLong deliveredPackets = new AtomicLong();
        reception = new Reception(settings, options.kernel(), delivery, clock, true, nanos -> {
            packetDelay.accept((nanos + 500) / 1000);
            delaySeconds.add((double) nanos * 1e-9);
            deliveredPackets.incrementAndGet();
        });
        recentDelay = recent(delaySeconds::sum, deliveredPackets::get);
        meters = new ReceiverMeters(this, metrics, format, reception);
        metrics.add(Metric.FRAMES_LOST, this::framesLost);
        latency = metrics.histogram(Metrics.Histogram.FRAME_LATENCY);
        dashboard = new Dashboard(this, http, this::dashboardStatus, theory);
        metrics.add(Metric.THEORY_BIT_ERROR_RATIO, dashboard::theoryBer);
        arriving = revision();
        ring = new FrameRing<>(
                this,
                FrameCodec.received(format),
                () -> Frame.received(format),
                this::newLane,
                () -> new ReceiverLane.Received(format));
        worker = new RingWorker<>(
                ring,
                settings.layout().frameUses(),
                () -> delivery.hasSink() || reception.settings().receiver().isPlugin(),
                Runtime.getRuntime().availableProcessors(),
                clock::nanos);
        acceptor = new Acceptor(this, listen, this);
    }

    private Lane<ReceiverLane.Received> newLane() {
        ReceiverLane lane = reception.newLane();
        return (frame, revision, result) -> {
            lane.work(frame, revision, result);
            if (frame.header.index != FrameHeader.WARM_UP) {
                dashboard.observe(frame, lane.receiver(), revision.settings());
            }
        };
    }

    @Override
    public void start() {
        super.start();
        acceptor.open();
        noteHistory();
        later(METRICS_DELAY_MS, () -> spawn("metrics", metrics::prepare));
    }

    private void noteHistory() {
        liveFigures().ifPresent(dashboard::tick);
        later(1000, this::noteHistory);
    }

    @Override
    public boolean onHello(Acceptor.Caller caller) {
        if (!stream.isEmpty() && !stream.equals(caller.hello().stream())) {
            caller.refuse("the receiver is busy with another stream; a restarted transmitter needs a new receiver");
            return true;
        }
        // Behind any frames still in the ring, so that the welcome names exactly the next one.
        if (!worker.offer(() -> welcome(caller))) {
            return false;
        }
        stream = caller.hello().stream();
        Connection previous = upstream;
        upstream = caller.connection();
        caller.connection().handTo(this);
        if (previous != null) {
            previous.close();
        }
        return true;
    }

    private void welcome(Acceptor.Caller caller) {
        Hello hello = caller.hello();
        if (!isUnderWay()) {
            try {
                goal = hello.goal();
                cargo = hello.cargo();
                meters.inherit(hello.acknowledged());
                reception.open(hello.cargo(), hello.sourceIdentity(), hello.acknowledged());
            } catch (InputException unusable) {
                onLoop(() -> {
                    caller.refuse(Causes.of(unusable));
                    finish(Outcome.of(unusable));
                });
                return;
            }
            markUnderWay();
        }
        reception.restart();
        caller.welcome(reception.delivered());
        onLoop(() -> {
            welcomed = caller.connection();
            reportsSent = 0;
            receiptsSent = 0;
            acknowledge();
        });
    }

    @Override
    public void onDisagreement(Hello hello, String message) {
        if (stream.isEmpty()) {
            finish(new Outcome(Outcome.BAD_INPUT, message, false));
        } else {
            log("refused a channel: " + message);
        }
    }

    @Override
    public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
        if (from != upstream) {
            return true;
        }
        if (type == MessageType.FRAME) {
            return worker.offer(body, arriving, (frame, received) -> take(frame.header, received, from));
        }

        switch (type) {
            case SETTINGS, LEVELS -> {
                Revision changed = arriving.after(type, body.toString(UTF_8));
                show(changed);
                boolean taken = worker.offer(() -> reception.follow(changed));
                arriving = taken ? changed : arriving;
                return taken;
            }
            case END -> {
                Messages.StreamStatus status = Connection.read(body, Messages.StreamStatus.class);
                return worker.offer(() -> end(status, from));
            }
            case ECHO -> {
                return worker.offer(() -> from.send(MessageType.ECHO));
            }
            case HEARTBEAT -> hear(Connection.read(body, Messages.ChannelStatus.class));
            case PATCHED -> patches.answered(Connection.read(body, Messages.PatchReply.class));
            case BYE -> finish(endOutcome());
            case ABORT -> abort(Connection.read(body, Outcome.class));
            default -> throw Connection.unexpected(type);
        }
        return true;
    }

    private void hear(Messages.ChannelStatus status) {
        channelStatus = status;
        Messages.StreamStatus transmitter = status.transmitter();
        if (!ended && transmitter != null && transmitter.hasBegun()) {
            streamStatus = transmitter;
            begunSeconds.accumulate(nowSeconds() - transmitter.seconds());
        }
    }

    private double nowSeconds() {
        return clock.nanos() * 1e-9;
    }

    private void take(FrameHeader header, ReceiverLane.Received received, Connection from) throws IOException {
        if (header.index == FrameHeader.WARM_UP) {

            return;
        }
        if (delayFrames > 0 && header.index < reception.delivered().get(Count.FRAMES)) {
            if (!ended) {
                reception.rebuild(header, received);
            }
            return;
        }
        if (ended || header.index != reception.delivered().get(Count.FRAMES)) {
            // The transmitter will reconnect and learn which frame is due.
            from.close();
            return;
        }
        begunSeconds.accumulate(nowSeconds());
        Counts before = reception.delivered();
        reception.take(header, received);
        if (delayFrames > 0) {
            onLoop(sendReports);
        }
        if (header.transmission == 0 && (delayFrames == 0 || header.payloadBytes > 0)) {
            latency.accept(Math.max(0, clock.epochMicros() - header.enteredUs));
        }
        traffic.countFrame(header, reception.settings().channel().noiseVariance());
        traffic.countPayload(
                reception.delivered().get(Count.PAYLOAD_BYTES) - before.get(Count.PAYLOAD_BYTES),
                reception.delivered().get(Count.PACKETS) - before.get(Count.PACKETS));

        if (header.index % FRAMES_PER_ACK == FRAMES_PER_ACK - 1) {
            onLoop(this::acknowledge);
        }
    }

    /** Only on the event loop, so that acknowledgements cannot overtake each other or the welcome. */
    private void acknowledge() {
        Connection connection = welcomed;
        if (connection != null) {
            // A restarted receiver reports nothing that was acknowledged, so those reports must go first.
            Counts counts = reception.delivered();
            sendReports();
            List<Receipt> receipts =
                    cargo.isTimed() ? reception.time.receipts(receiptsSent, counts.get(Count.FRAMES)) : List.of();
            receiptsSent = counts.get(Count.FRAMES);
            if (!receipts.isEmpty()) {
                connection.send(MessageType.RECEIPTS, new Receipt.Batch(receipts));
            }
            connection.send(MessageType.ACK, counts.toBytes());
        }
    }

    private void sendReports() {
        Connection connection = welcomed;
        long frames = reception.delivered().get(Count.FRAMES);
        for (long index = Math.max(reportsSent, frames - delayFrames); connection != null && index < frames; index++) {
            Report report = reception.reportOf(index);
            if (report != null) {
                connection.send(MessageType.REPORT, report.toBytes());
            }
        }
        reportsSent = frames;
    }

    private void end(Messages.StreamStatus status, Connection from) throws IOException {
        if (status.frames() != reception.delivered().get(Count.FRAMES)) {
            from.close();
            return;
        }
        if (!ended) {
            reception.close();
            ended = true;
            streamStatus = status;
        }
        from.send(MessageType.DONE);
    }

    private boolean isComplete() {
        return ended && streamStatus.ending().exitCode() == 0;
    }

    private Outcome endOutcome() {
        return ended ? streamStatus.ending() : Outcome.failed("stopped before the end of the source");
    }

    @Override
    public void onClose(Connection closed) {
        if (closed == upstream) {
            upstream = null;
            channelStatus = null;
        }
    }

    private boolean sendUpstream(MessageType type, Record fields) {
        Connection connection = welcomed;
        if (connection == null || !isJoined()) {
            return false;
        }
        connection.send(type, fields);
        return true;
    }

    @Override
    protected boolean submitPatch(Messages.PatchRequest request) {
        return sendUpstream(MessageType.PATCH, request);
    }

    @Override
    public void drain() {
        onLoop(() -> {
            if (!sendUpstream(MessageType.STOP, new Messages.Empty())) {
                finish(endOutcome());
            }
        });
    }

    @Override
    protected Record heartbeat() {
        acknowledge();
        return new Messages.Empty();
    }

    @Override
    protected Outcome giveUp(String afterHowLong) {
        return ended
                ? endOutcome()
                : Outcome.failed("no word from the transmitter for " + afterHowLong + "; the sink keeps the "
                        + reception.delivered().get(Count.SINK_BYTES) + " bytes that arrived");
    }

    /** A channel calls only while it has a transmitter; its heartbeats tell when that is lost. */
    @Override
    protected boolean isJoined() {
        Messages.ChannelStatus status = channelStatus;
        return upstream != null && (status == null || status.transmitter() != null);
    }

    @Override
    protected boolean isWarm() {
        return streamStatus.hasBegun() || reception.delivered().get(Count.FRAMES) > 0;
    }

    @Override
    protected double ringFill() {
        return ring.fill();
    }

    private long framesLost() {
        return isFinished()
                ? Math.max(0, streamStatus.frames() - reception.delivered().get(Count.FRAMES))
                : 0;
    }

    @Override
    public Optional<StreamReport> report() {
        return isUnderWay()
                ? Optional.of(reception.report(isComplete(), framesLost(), streamStatus.packetsDropped(), air()))
                : Optional.empty();
    }

    @Override
    public Optional<LiveFigures> liveFigures() {
        return isUnderWay() ? Optional.of(figures()) : Optional.empty();
    }

    public Counts delivered() {
        return reception.delivered();
    }

    public List<History.Moment> history() {
        return dashboard.history();
    }

    private @Nullable AirStatus air() {
        return cargo.isTimed() ? Objects.requireNonNullElse(streamStatus.air(), AirStatus.START) : null;
    }

    private LiveFigures figures() {
        AirStatus air = air();
        Counts counts = reception.delivered();
        return meters.live(
                traffic.bytesPerSecond(),
                goal.progress(
                        counts, Math.max(0, nowSeconds() - begunSeconds.get()), air == null ? 0 : air.airSeconds()),
                air == null
                        ? null
                        : new LiveFigures.Timed(
                                air,
                                cargo.packets(),
                                recentDelay.getAsDouble(),
                                counts.get(Count.PACKET_ERRORS),
                                counts.get(Count.FRAMES_LATE)));
    }

    private Dashboard.Status dashboardStatus() {
        return new Dashboard.Status(
                options.host().linkName(),
                figures(),
                traffic.receivedSnrDb(),
                options.token().isSet(),
                upstream != null,
                channelStatus,
                ringFill());
    }

    @Override
    public int dataPort() {
        return acceptor.port();
    }
}
