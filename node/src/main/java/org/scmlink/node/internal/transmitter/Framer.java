package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.util.function.Consumer;
import org.scmlink.internal.frame.FrameLayout;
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
        ending = cutShort ? Outcome.failed("stopped before the end of the source") : source.ending();
    }

    /** Returns false at the end of the stream. */
    private boolean fill(Window.Slot slot) throws IOException, InterruptedException {
        FrameHeader header = slot.header;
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
        int bytes = Source.IDLE;
        while (bytes == Source.IDLE) {
            if (elapsedSeconds() >= limits.seconds()) {
                source.stop();
            } else if (interrupted) {
                source.drain();
            }
            header.enteredUs = clock.epochMicros();
            long askedUs = header.enteredUs;
            bytes = source.read(header, slot.payload, most);
            if (bytes == Source.IDLE || header.enteredUs > askedUs) {
                pacer.idle();
            }
        }
        if (bytes == Source.END) {
            return false;
        }
        if (source.isEndless()) {
            header.fillUses(layout, room);
        } else {
            header.fitPayload(layout, bytes, room);
        }
        slot.revision = timeline.claim(header.uses);
        pacer.spend(header.uses);
        frames = header.index + 1;
        uses = header.firstUse + header.uses;
        payloadOffset = header.payloadOffset + bytes;
        return true;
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
