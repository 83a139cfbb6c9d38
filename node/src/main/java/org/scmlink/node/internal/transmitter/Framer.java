package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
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

    private final Window window;
    private final Timeline timeline;
    private final Clock clock;
    private final Pacer pacer;
    private final Consumer<String> log;

    final ReportBox reports;

    private final Scheduler scheduler;

    private volatile boolean interrupted;
    private volatile long frames;

    private volatile long payloadOffset;
    private volatile long startNs;
    private volatile Outcome ending = Outcome.DONE;

    Framer(
            FrameFormat format,
            Source source,
            Limits limits,
            Window window,
            Timeline timeline,
            Clock clock,
            Consumer<String> log) {
        this.log = log;
        this.clock = clock;
        this.source = source;
        this.limits = limits.forSource(source);
        this.window = window;
        this.timeline = timeline;

        reports = new ReportBox(format.feedback().delayFrames());
        pacer = new Pacer(
                limits.rate(),
                clock,
                share -> log.accept(String.format(
                        Locale.ROOT,
                        "warning: the link keeps only %.2f of its pace, so it falls behind; a narrower band, fewer antennas or a lower --rate would help, as would more cores with --threads, or a faster sink",
                        share)));
        boolean mayShorten = limits.rate() > 0 && format.isDivisible() && !source.carriesPackets();
        double pacedUses = Math.max(1, Math.floor(limits.rate() * PACED_FRAME_SECONDS / Byte.SIZE)) * Byte.SIZE;
        int frameUses = format.layout().frameUses();
        scheduler =
                new Scheduler(format, source.cargo(), mayShorten ? (int) Math.min(frameUses, pacedUses) : frameUses, 0);
    }

    /** {@code onPublish} is called after each frame, and after the end. */
    void run(Runnable onPublish) throws IOException, InterruptedException {
        startNs = clock.nanos();
        pacer.idle();
        Window.Slot slot;
        do {
            slot = window.vacantSlot();
            pacer.awaitTurn(this::isOver);
            Scheduler.Step step = schedule(slot.header, slot.payload);
            slot.isEnd = step != Scheduler.Step.FRAME;
            if (slot.isEnd) {
                finish(step);
            } else {
                issue(slot);
            }
            window.publish();
            onPublish.run();
        } while (!slot.isEnd);
    }

    /** A source that failed ends the stream only after all that it gave has been delivered. */
    private void finish(Scheduler.Step step) throws InterruptedException {
        source.close().ifPresent(log);
        if (step == Scheduler.Step.GAVE_UP) {
            ending = Outcome.failed("the channel carries nothing: the bytes from " + scheduler.oldestUndelivered()
                    + " on failed all their transmissions " + Scheduler.MOST_LOSSES + " times");
        } else if (interrupted && payloadOffset < source.length().orElse(0)) {
            ending = Outcome.failed("stopped before the end of the source");
        } else {
            ending = source.ending();
        }
    }

    private Scheduler.Step schedule(FrameHeader header, byte[] payload) throws IOException, InterruptedException {
        if (scheduler.awaited() >= 0) {
            scheduler.hear(reports.await(scheduler.awaited()));
        }
        Scheduler.Step step;
        do {
            int most = scheduler.grant(header, payload, limits.uses() - scheduler.nextUse());
            step = scheduler.commit(header, payload, most == 0 ? 0 : read(header, payload, most));
        } while (step == Scheduler.Step.NOTHING);
        return step;
    }

    private void issue(Window.Slot slot) {
        slot.revision = timeline.claim(slot.header.uses);
        pacer.spend(slot.header.uses);
        frames = slot.header.index + 1;
        payloadOffset = Math.max(payloadOffset, slot.header.payloadEnd());
    }

    private int read(FrameHeader header, byte[] out, int most) throws IOException, InterruptedException {
        if (elapsedSeconds() >= limits.seconds()) {
            source.stop();
        } else if (interrupted) {
            source.drain();
        }
        header.enteredUs = clock.epochMicros();
        long askedUs = header.enteredUs;
        boolean hurried = scheduler.isBusy();
        source.hurry(hurried);
        int bytes = source.read(header, out, most);
        if (!hurried && (bytes == Source.IDLE || header.enteredUs > askedUs)) {
            pacer.idle();
        }
        if (bytes == Source.END) {
            scheduler.exhaust();
        }
        return Math.max(0, bytes);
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
