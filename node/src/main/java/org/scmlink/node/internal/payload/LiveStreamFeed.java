package org.scmlink.node.internal.payload;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.frame.FrameHeader;

/** A pipe or TCP connection in real time. It is read two blocks ahead, so that its bytes have their times when a frame starts. */
final class LiveStreamFeed implements Feed {
    private final StreamSource source;
    private final Arrivals arrivals;
    private final Plan plan;
    private long endNs = AirClock.NEVER;

    LiveStreamFeed(StreamSource source, Plan plan) {
        this.source = source;
        this.plan = plan;
        arrivals = source.arrivals;
    }

    private long arrivedNs(Packet piece) {
        return piece.arrivedNs - plan.originNs().getAsLong();
    }

    /** The oldest piece, if it had arrived by an air time. */
    private @Nullable Packet due(long nowNs) throws InterruptedException {
        arrivals.topUp(2 * plan.blockBytes());
        Packet piece = arrivals.peek(source.backlogPatience());
        return piece != null && arrivedNs(piece) <= nowNs ? piece : null;
    }

    @Override
    public boolean advance(long nowNs, LongPredicate isLost) throws InterruptedException {
        if (nowNs >= endNs) {
            source.stop();
        }
        return due(nowNs) != null;
    }

    @Override
    public int fill(FrameHeader header, byte[] out, int most, long nowNs) throws InterruptedException {
        int count = 0;
        for (Packet piece; count < most && (piece = due(nowNs)) != null; ) {
            count += arrivals.take(out, count, most);
            header.padBits = piece.remaining() == 0 ? piece.padBits : 0;
        }
        arrivals.topUp(2 * plan.blockBytes());
        return count;
    }

    @Override
    public long awaitArrival(long untilNs) throws InterruptedException {
        long lastNs = Math.min(untilNs, endNs);
        Packet piece = arrivals.peek(Duration.ofNanos(
                lastNs - (source.clock.nanos() - plan.originNs().getAsLong())));
        return piece != null
                ? arrivedNs(piece)
                : hasEnded() ? source.clock.nanos() - plan.originNs().getAsLong() : lastNs;
    }

    @Override
    public boolean hasEnded() {
        return arrivals.endOrIdle() == Source.END;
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
