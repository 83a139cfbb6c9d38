package org.scmlink.node.internal.source;

import java.io.IOException;
import java.time.Duration;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;

/** A source whose pace another program sets. */
abstract class QueuedSource extends Source {
    private static final Duration PATIENCE = Duration.ofMillis(50);

    final Arrivals arrivals;

    QueuedSource(int capacityBytes) {
        arrivals = new Arrivals(capacityBytes);
    }

    /** Takes a frame's worth at most from a queue that is not empty. */
    abstract int fill(FrameHeader header, byte[] out, int most) throws InterruptedException;

    /** Wakes the waiting thread, if it waits on the other program. */
    abstract void release() throws IOException;

    @Override
    public final int read(FrameHeader header, byte[] out, int most) throws IOException, InterruptedException {
        arrivals.want(most);
        Arrivals.Piece first = arrivals.peek(PATIENCE);
        if (first == null) {
            return arrivals.endOrIdle();
        }
        header.enteredUs = first.arrivedUs;
        return fill(header, out, most);
    }

    @Override
    public final void stop() {
        if (!stopped) {
            stopped = true;
            arrivals.stop();
            try {
                release();
            } catch (IOException e) {
                arrivals.end(Outcome.of(e));
            }
        }
    }

    @Override
    public final Outcome ending() {
        return arrivals.ending();
    }

    @Override
    public final boolean hasArrivals() {
        return !arrivals.isEmpty();
    }
}
