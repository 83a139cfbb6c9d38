package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.frame.FrameHeader;

/** A pattern, a file, or a pipe that the air can wait for: all of it is there from the start. */
final class StoredFeed implements Feed {
    private final Source source;
    private long endNs = AirClock.NEVER;
    private boolean hasEnded;

    StoredFeed(Source source) {
        this.source = source;
    }

    @Override
    public boolean advance(long nowNs, LongPredicate isLost) {
        if (nowNs >= endNs) {
            source.stop();
        }
        return !hasEnded;
    }

    @Override
    public int fill(FrameHeader header, byte[] out, int most, long nowNs) throws IOException, InterruptedException {
        int count = source.read(header, out, most);
        hasEnded = count == Source.END;
        return hasEnded ? 0 : count;
    }

    @Override
    public long awaitArrival(long untilNs) {
        return AirClock.NEVER;
    }

    @Override
    public boolean hasEnded() {
        return hasEnded;
    }

    @Override
    public void endAt(long nanos) {
        endNs = Math.min(endNs, nanos);
    }

    @Override
    public void drain(long nanos) {
        source.drain();
    }

    @Override
    public Optional<String> close() throws InterruptedException {
        return source.close();
    }
}
