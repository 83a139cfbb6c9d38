package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Source;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Pacer;
import org.scmlink.node.internal.runtime.Timeline;

/** The transmitter's source thread: cuts the payload into frames, within the limits and at the pace given. */
final class Framer {
    /** A paced frame lasts about this long, so that a slow link still flows evenly. */
    private static final double PACED_FRAME_SECONDS = 0.02;

    private final Source source;
    private final Limits limits;
    private final FrameLayout layout;
    private final Window window;
    private final Timeline timeline;
    private final Clock clock;
    private final Pacer pacer;
    private final int frameUses;
    final ReportBox reports;

    /** Null on a link without feedback, where each frame simply carries the next bytes. */
    private final @Nullable Scheduler scheduler;

    private final Scheduler.Supply supply = this::read;
    private boolean gaveUp;
    private volatile boolean interrupted;
    private volatile long frames;
    private volatile long uses;
    private volatile long payloadOffset;
    private volatile long startNs;
    private volatile Outcome ending = Outcome.DONE;

    Framer(Settings settings, Source source, Limits limits, Window window, Timeline timeline, Clock clock) {
        this.clock = clock;
        this.source = source;
        this.limits = limits.forSource(source);
        this.window = window;
        this.timeline = timeline;
        layout = settings.layout();
        reports = new ReportBox(settings.feedback().delayFrames());
        scheduler = !settings.feedback().isOn()
                ? null
                : new Scheduler(
                        settings.feedback(),
                        settings.layouts(),
                        source.isEndless()
                                ? Scheduler.Cargo.PATTERN
                                : source.carriesPackets() ? Scheduler.Cargo.DATAGRAMS : Scheduler.Cargo.STREAM,
                        0);
        pacer = new Pacer(limits.rate(), clock);
        boolean mayShorten = limits.rate() > 0 && settings.countsIgnoreFraming() && !source.carriesPackets();
        double pacedUses = Math.max(1, Math.floor(limits.rate() * PACED_FRAME_SECONDS / Byte.SIZE)) * Byte.SIZE;
        frameUses = mayShorten ? (int) Math.min(layout.frameUses(), pacedUses) : layout.frameUses();
    }

    /** {@code onPublish} is called after each frame, and after the end. */
    void run(Runnable onPublish, Consumer<String> log) throws IOException, InterruptedException {
        startNs = clock.nanos();
        pacer.idle();
        Window.Slot slot;
        do {
            slot = window.vacantSlot();
            pacer.awaitTurn(this::isOver);
            slot.isEnd = !fill(slot);
            if (slot.isEnd) {
                finish(log);
            }
            window.publish();
            onPublish.run();
        } while (!slot.isEnd);
    }

    /** A source that failed ends the stream only after all that it gave has been delivered. */
    private void finish(Consumer<String> log) throws InterruptedException {
        source.close().ifPresent(log);
        boolean cutShort = interrupted && payloadOffset < source.length().orElse(0);
        ending = gaveUp && scheduler != null
                ? Outcome.failed("the channel carries nothing: the bytes from " + scheduler.oldestUndelivered()
                        + " on failed all their transmissions " + Scheduler.MOST_LOSSES + " times")
                : cutShort ? Outcome.failed("stopped before the end of the source") : source.ending();
    }

    /** Returns false at the end of the stream. */
    private boolean fill(Window.Slot slot) throws IOException, InterruptedException {
        FrameHeader header = slot.header;
        if (!(scheduler == null
                ? fillInOrder(header, slot.payload)
                : fillAsScheduled(scheduler, header, slot.payload))) {
            return false;
        }
        slot.revision = timeline.claim(header.uses);
        pacer.spend(header.uses);
        frames = header.index + 1;
        uses = header.firstUse + header.uses;
        payloadOffset = Math.max(payloadOffset, header.payloadEnd());
        return true;
    }

    private boolean fillInOrder(FrameHeader header, byte[] payload) throws IOException, InterruptedException {
        int room = (int) Math.min(frameUses, limits.uses() - uses);
        int most = layout.payloadBytes(room);
        if (room == 0 || (most == 0 && !source.isEndless())) {
            return false;
        }
        header.index = frames;
        header.firstUse = uses;
        header.payloadOffset = payloadOffset;
        header.packets = 0;
        header.padBits = 0;
        int bytes;
        do {
            bytes = read(header, payload, most, false);
        } while (bytes == 0 && !source.isEndless());
        if (source.isEndless()) {
            header.fillUses(layout, room);
        } else if (bytes > 0) {
            header.fitPayload(layout, bytes, room);
        }
        return bytes != Scheduler.Supply.END;
    }

    private boolean fillAsScheduled(Scheduler loop, FrameHeader header, byte[] payload)
            throws IOException, InterruptedException {
        if (loop.awaited() >= 0) {
            loop.hear(reports.await(loop.awaited()));
        }
        Scheduler.Step step;
        do {
            step = loop.next(header, payload, limits.uses() - uses, supply);
        } while (step == Scheduler.Step.NOTHING);
        gaveUp = step == Scheduler.Step.GAVE_UP;
        return step == Scheduler.Step.FRAME;
    }

    private int read(FrameHeader header, byte[] out, int most, boolean hurried)
            throws IOException, InterruptedException {
        if (elapsedSeconds() >= limits.seconds()) {
            source.stop();
        } else if (interrupted) {
            source.drain();
        }
        header.enteredUs = clock.epochMicros();
        long askedUs = header.enteredUs;
        source.hurry(hurried);
        int bytes = source.read(header, out, most);
        if (!hurried && (bytes == Source.IDLE || header.enteredUs > askedUs)) {
            pacer.idle();
        }
        return bytes == Source.END ? Scheduler.Supply.END : bytes == Source.IDLE ? 0 : bytes;
    }

    private boolean isOver() {
        return interrupted || elapsedSeconds() >= limits.seconds();
    }

    private double elapsedSeconds() {
        return startNs == 0 ? 0 : (clock.nanos() - startNs) * 1e-9;
    }

    void interrupt() {
        interrupted = true;
    }

    double lagSeconds() {
        return pacer.lagSeconds();
    }

    Hello.Goal goal() {
        long length = source.length().orElse(0);
        return new Hello.Goal(
                limits.uses() == Limits.UNLIMITED ? Double.POSITIVE_INFINITY : (double) limits.uses(),
                limits.seconds(),
                length == 0 ? Double.POSITIVE_INFINITY : (double) length);
    }

    /** What the other nodes are told about the stream. */
    Messages.StreamStatus status() {
        return new Messages.StreamStatus(
                startNs == 0 ? Double.NaN : elapsedSeconds(),
                frames,
                source.droppedPackets(),
                ending,
                window.fill(),
                lagSeconds());
    }
}
