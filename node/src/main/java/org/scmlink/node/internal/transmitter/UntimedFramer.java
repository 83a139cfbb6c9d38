package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.payload.Feed;
import org.scmlink.node.internal.payload.Source;

/** Frames follow each other with no gap, and the air stands still while no data comes. */
final class UntimedFramer extends Framer {
    /** A paced frame lasts about this long, so that a slow link still flows evenly. */
    private static final double PACED_FRAME_SECONDS = 0.02;

    UntimedFramer(Parts parts) {
        super(parts, frameUses(parts));
    }

    private static int frameUses(Parts parts) {
        double rate = parts.limits().rate();
        boolean mayShorten =
                rate > 0 && parts.format().isDivisible() && !parts.source().carriesPackets();
        double pacedUses = Math.max(1, Math.floor(rate * PACED_FRAME_SECONDS / Byte.SIZE)) * Byte.SIZE;
        int whole = parts.format().layout().frameUses();
        return mayShorten ? (int) Math.min(whole, pacedUses) : whole;
    }

    @Override
    void begin() {
        pacer.idle();
    }

    @Override
    Scheduler.Step next(Window.Slot slot) throws IOException, InterruptedException {
        pacer.awaitTurn(() -> interrupted || isTimeUp());
        hearReport();
        Scheduler.Step step;
        do {
            int most = scheduler.grant(slot.header, slot.payload, limits.uses() - scheduler.nextUse());
            step = scheduler.commit(slot.header, slot.payload, most == 0 ? 0 : read(slot.header, slot.payload, most));
        } while (step == Scheduler.Step.NOTHING);
        if (step == Scheduler.Step.FRAME) {
            slot.revision = timeline.claim(slot.header.uses);
            pacer.spend(slot.header.uses);
        }
        return step;
    }

    private int read(FrameHeader header, byte[] out, int most) throws IOException, InterruptedException {
        if (isTimeUp()) {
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

    @Override
    void end() throws InterruptedException {
        source.close().ifPresent(log);
    }

    /** The source counts its own drops. */
    @Override
    Feed.Backlog backlog() {
        return new Feed.Backlog(source.queueBytes(), (long) (1e9 * source.queueAgeSeconds()), 0, 0, 0);
    }
}
