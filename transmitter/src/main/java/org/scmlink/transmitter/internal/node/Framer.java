package org.scmlink.transmitter.internal.node;

import java.io.IOException;
import java.util.Map;
import org.scmlink.internal.Json;
import org.scmlink.internal.node.Traffic;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.FrameHeader;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.transmitter.internal.source.Source;

/** The transmitter's source thread: cuts the payload into frames, within the limits and at the pace given. */
final class Framer {
    /** A paced frame lasts about this long, so that a slow link still flows evenly. */
    private static final double PACED_FRAME_SECONDS = 0.02;

    private final Source source;
    private final Limits limits;
    private final FrameLayout layout;
    private final Window window;
    private final Timeline timeline;
    private final Pacer pacer;
    private final int frameUses;
    private volatile boolean interrupted;
    private volatile long frames;
    private volatile long uses;
    private volatile long payloadOffset;
    private volatile long startNs;

    Framer(Settings settings, Source source, Limits limits, Window window, Timeline timeline) {
        this.source = source;
        this.limits = limits.forSource(source);
        this.window = window;
        this.timeline = timeline;
        layout = settings.layout();
        pacer = new Pacer(limits.rate());
        boolean mayShorten = limits.rate() > 0 && settings.countsIgnoreFraming() && !source.carriesPackets();
        double pacedUses = Math.max(1, Math.floor(limits.rate() * PACED_FRAME_SECONDS / Byte.SIZE)) * Byte.SIZE;
        frameUses = mayShorten ? (int) Math.min(layout.frameUses(), pacedUses) : layout.frameUses();
    }

    /** {@code onPublish} is called after each frame, and after the end. */
    void run(Runnable onPublish) throws IOException, InterruptedException {
        startNs = System.nanoTime();
        pacer.idle();
        Window.Slot slot;
        do {
            slot = window.vacantSlot();
            pacer.awaitTurn(this::isOver);
            slot.isEnd = !fill(slot);
            window.publish();
            onPublish.run();
        } while (!slot.isEnd);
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
        int bytes = Source.IDLE;
        while (bytes == Source.IDLE) {
            if (isOver()) {
                source.stop();
            }
            header.enteredUs = Traffic.nowUs();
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
        return startNs == 0 ? 0 : (System.nanoTime() - startNs) * 1e-9;
    }

    void interrupt() {
        interrupted = true;
    }

    double lagSeconds() {
        return pacer.lagSeconds();
    }

    /** The bytes of a file that a limit or an interrupt left unsent. */
    long unsentBytes() {
        return Math.max(0, source.length().orElse(0) - payloadOffset);
    }

    boolean wasCutShort() {
        return interrupted && unsentBytes() > 0;
    }

    /** What the other nodes are told about the stream. */
    Map<String, Object> status() {
        long length = source.length().orElse(0);
        double progress = Math.max(
                Math.max((double) uses / limits.uses(), elapsedSeconds() / limits.seconds()),
                length == 0 ? 0 : (double) payloadOffset / length);
        boolean bounded = limits.uses() != Limits.UNLIMITED || Double.isFinite(limits.seconds()) || length > 0;
        return Json.object(
                "begun",
                startNs != 0,
                "frames",
                frames,
                "progress",
                bounded ? Math.min(1, progress) : Double.NaN,
                "packets_dropped",
                source.droppedPackets(),
                "cut_short",
                wasCutShort());
    }
}
