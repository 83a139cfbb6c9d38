package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.payload.Feed;
import org.scmlink.node.internal.payload.Source;
import org.scmlink.node.internal.runtime.AirStatus;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Pacer;
import org.scmlink.node.internal.runtime.Timeline;

/** The transmitter's source thread: puts each frame into the window, within the limits and at the pace given. */
abstract class Framer {
    final Source source;
    final Limits limits;
    final Window window;
    final Timeline timeline;
    final Clock clock;
    final Pacer pacer;
    final Consumer<String> log;
    final ReportBox reports;
    final Scheduler scheduler;

    volatile boolean interrupted;
    volatile boolean isCut;
    private volatile long frames;
    private volatile long payloadOffset;
    private volatile long startNs;
    private volatile Outcome ending = Outcome.DONE;

    /** What every framer is made from. */
    record Parts(
            FrameFormat format,
            Source source,
            Limits limits,
            Window window,
            Timeline timeline,
            Clock clock,
            Consumer<String> log) {}

    Framer(Parts parts, int frameUses) {
        source = parts.source;
        limits = parts.limits.forSource(source);
        window = parts.window;
        timeline = parts.timeline;
        clock = parts.clock;
        log = parts.log;
        reports = new ReportBox(parts.format.feedback().delayFrames());
        pacer = new Pacer(
                limits.rate(),
                clock,
                share -> parts.log.accept(String.format(
                        Locale.ROOT,
                        "warning: the link keeps only %.2f of %s, so it falls behind; a narrower band, fewer antennas or a lower %s would help, as would more cores with --threads, or a faster sink",
                        share,
                        parts.limits.isRealTime() ? "real time" : "its pace",
                        parts.limits.isRealTime() ? "load" : "--rate")));
        scheduler = new Scheduler(parts.format, source.cargo(), frameUses, 0);
    }

    /** Starts the clock. */
    abstract void begin() throws IOException, InterruptedException;

    /** Makes the next frame once it is due, with its revision, or says why there is none. */
    abstract Scheduler.Step next(Window.Slot slot) throws IOException, InterruptedException;

    /** Closes the source after the last frame. */
    abstract void end() throws IOException, InterruptedException;

    /** {@code onPublish} is called after each frame, and after the end. */
    final void run(Runnable onPublish) throws IOException, InterruptedException {
        startNs = clock.nanos();
        begin();
        Window.Slot slot;
        do {
            slot = window.vacantSlot();
            Scheduler.Step step = next(slot);
            slot.isEnd = step != Scheduler.Step.FRAME;
            if (slot.isEnd) {
                end();
                ending = ending(step);
            } else {
                frames = slot.header.index + 1;
                payloadOffset = Math.max(payloadOffset, slot.header.payloadEnd());
            }
            window.publish();
            onPublish.run();
        } while (!slot.isEnd);
    }

    /** A source that failed ends the stream only after all that it gave has been delivered. */
    private Outcome ending(Scheduler.Step step) {
        if (step == Scheduler.Step.GAVE_UP) {
            return Outcome.failed("the channel carries nothing: the bytes from " + scheduler.oldestUndelivered()
                    + " on failed all their transmissions " + Scheduler.MOST_LOSSES + " times");
        }
        return interrupted && (payloadOffset < source.length().orElse(0) || source.isCutShort())
                ? Outcome.failed("stopped before the end of the source")
                : source.ending();
    }

    final void hearReport() throws InterruptedException {
        if (scheduler.awaited() >= 0) {
            scheduler.hear(reports.await(scheduler.awaited()));
        }
    }

    final boolean isTimeUp() {
        return elapsedSeconds() >= limits.seconds();
    }

    private double elapsedSeconds() {
        return startNs == 0 ? 0 : (double) (clock.nanos() - startNs) * 1e-9;
    }

    final void interrupt() {
        interrupted = true;
    }

    /** Those in the queue, and those that were sent and are not settled. Any thread may ask. */
    final long waitingBytes() {
        return backlog().bytes() + Math.max(0, payloadOffset - window.settledBytes());
    }

    final double lagSeconds() {
        return pacer.lagSeconds();
    }

    Hello.Cargo cargo() {
        return new Hello.Cargo(source.carriesPackets(), false, false);
    }

    Hello.Goal goal() {
        long length = source.length().orElse(0);
        return new Hello.Goal(
                limits.uses() == Limits.UNLIMITED ? Double.POSITIVE_INFINITY : (double) limits.uses(),
                limits.seconds(),
                length == 0 ? Double.POSITIVE_INFINITY : (double) length,
                limits.isTimed() ? limits.airSeconds() : Double.POSITIVE_INFINITY);
    }

    /** Any thread may ask. */
    abstract Feed.Backlog backlog();

    /** Null on an untimed link. */
    @Nullable
    AirStatus air() {
        return null;
    }

    final long droppedPackets() {
        Feed.Backlog backlog = backlog();
        return source.droppedPackets() + backlog.overflowed() + backlog.expired() + backlog.cut();
    }

    /** What the other nodes are told about the stream. */
    final Messages.StreamStatus status() {
        return new Messages.StreamStatus(
                startNs == 0 ? Double.NaN : elapsedSeconds(),
                frames,
                droppedPackets(),
                ending,
                window.fill(),
                lagSeconds(),
                air());
    }
}
