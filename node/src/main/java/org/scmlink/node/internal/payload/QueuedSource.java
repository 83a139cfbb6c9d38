package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.time.Duration;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;

/** A source whose pace another program sets. A thread of its own waits on that program. */
abstract class QueuedSource extends Source {
    private static final Duration PATIENCE = Duration.ofMillis(50);

    final Address address;
    final Input input;
    final PayloadFormat format;
    final Arrivals arrivals;

    QueuedSource(Address address, Input input, PayloadFormat format, Arrivals arrivals) {
        this.address = address;
        this.input = input;
        this.format = format;
        this.arrivals = arrivals;
    }

    /** Moves all that the input gives into the queue. */
    abstract void fetch() throws IOException, InterruptedException;

    /** Takes a frame's worth at most from a queue that is not empty. */
    abstract int fill(FrameHeader header, byte[] out, int most) throws InterruptedException;

    final Source start() {
        arrivals.pump(address.name(), () -> {
            try (input) {
                fetch();
            }
        });
        return this;
    }

    @Override
    public final int read(FrameHeader header, byte[] out, int most) throws InterruptedException {
        arrivals.want(most);
        Arrivals.Piece first = arrivals.peek(PATIENCE);
        if (first == null) {
            return arrivals.endOrIdle();
        }
        header.enteredUs = first.arrivedUs;
        return fill(header, out, most);
    }

    @Override
    public final void drain() {
        input.stop();
    }

    @Override
    public final void stop() {
        input.stop();
        arrivals.stop();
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
