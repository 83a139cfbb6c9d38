package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.time.Duration;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;

/** A source whose pace another program sets. A thread of its own waits on that program. */
abstract class QueuedSource extends Source {
    private static final Duration PATIENCE = Duration.ofMillis(50);

    /** Enough for the waiting thread to fetch what a socket already holds. */
    private static final Duration HURRIED_PATIENCE = Duration.ofMillis(1);

    /** A pipe that pauses for less than this still fills whole frames, so its counts do not depend on timing. */
    static final Duration PIPE_LINGER = Duration.ofMillis(20);

    final Address address;
    final Input input;
    final PayloadFormat format;
    final Arrivals arrivals;
    final Clock clock;

    QueuedSource(Address address, Input input, PayloadFormat format, long capacityBytes, Clock clock) {
        this.clock = clock;
        this.address = address;
        this.input = input;
        this.format = format;
        arrivals = new Arrivals(capacityBytes, clock);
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
        Packet first = arrivals.peek(!hurried ? PATIENCE : address.isSocket() ? HURRIED_PATIENCE : PIPE_LINGER);
        if (first == null) {
            return arrivals.endOrIdle();
        }
        header.enteredUs = clock.epochMicros() - (clock.nanos() - first.readNs) / 1000;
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
    public boolean hasArrivals() {
        return !arrivals.isEmpty();
    }
}
