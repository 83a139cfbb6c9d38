package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.air.PacketQueue;
import org.scmlink.link.internal.frame.FrameHeader;

/** Lets packets into the queue in the order of their air times, so that their fates do not depend on the machine's speed. */
final class PacketFeed implements Feed {
    private static final Duration POLL = Duration.ofMillis(50);

    /** A record of a piped capture that comes so long after its time was held up by its writer. */
    private static final long HELD_UP_NS = 100_000_000;

    private final PacketSource source;
    private final Arrivals arrivals;
    private final Plan plan;
    private final PacketQueue queue;

    /** Whether the clock goes on while the source has nothing to say. */
    private final boolean isLive;

    private long endNs = AirClock.NEVER;
    private long cut;
    private boolean isOver;
    private boolean warnedOfWriter;
    private volatile Backlog backlog = Backlog.NONE;

    PacketFeed(PacketSource source, Plan plan) {
        this.source = source;
        this.plan = plan;
        arrivals = source.arrivals;
        queue = new PacketQueue(plan.timing(), plan.observer()::began);
        isLive = plan.isRealTime() && !source.isStored();
    }

    @Override
    public void awaitStart() throws IOException, InterruptedException {
        source.input.awaitStart();
        if (source.isCapture()) {
            awaitNext();
        }
    }

    private @Nullable Packet awaitNext() throws IOException, InterruptedException {
        long endBefore = endNs;
        Packet next = arrivals.peek(POLL);
        for (; next == null && arrivals.endOrIdle() == Source.IDLE && endNs == endBefore; next = arrivals.peek(POLL)) {
            plan.poll().run();
        }
        isOver |= next == null;
        return next;
    }

    /** No packet arrives before it has been read. */
    private long arrivedNs(Packet packet) {
        return isLive
                ? Math.max(packet.arrivedNs, packet.readNs - plan.originNs().getAsLong())
                : packet.arrivedNs;
    }

    @Override
    public boolean advance(long nowNs, LongPredicate isLost) throws IOException, InterruptedException {
        queue.abandonIf(isLost);
        while (!isOver && (source.overflows() || queue.bytes() + queue.count() <= plan.blockBytes())) {
            Packet next = isLive ? arrivals.peek(Duration.ZERO) : awaitNext();
            long nanos = next == null ? AirClock.NEVER : arrivedNs(next);
            if (nanos > nowNs || nanos >= endNs) {
                isOver |= nowNs >= endNs || arrivals.endOrIdle() == Source.END;
                break;
            }
            admit(arrivals.remove(), nanos);
        }
        queue.expire(nowNs);
        note(nowNs);
        return queue.count() > 0;
    }

    private void admit(Packet packet, long nanos) {
        if (source.isCapture() && nanos - packet.arrivedNs > HELD_UP_NS && !warnedOfWriter) {
            warnedOfWriter = true;
            source.log.accept(
                    "warning: packets of the capture come after their time stamps, and so arrive when they are read; tcpdump needs -U --immediate-mode");
        }
        packet.arrivedNs = nanos;
        plan.observer().arrived(packet);
        if (source.overflows()) {
            queue.offer(packet);
        } else {
            queue.add(packet);
        }
    }

    private void note(long nowNs) {
        Packet oldest = queue.peek();
        backlog = new Backlog(
                queue.bytes(), oldest == null ? 0 : nowNs - oldest.arrivedNs, queue.overflowed(), queue.expired(), cut);
    }

    @Override
    public int fill(FrameHeader header, byte[] out, int most, long nowNs) {
        int count = queue.fill(header, out, most, nowNs);
        note(nowNs);
        return count;
    }

    @Override
    public long awaitArrival(long untilNs) throws InterruptedException {
        if (isOver) {
            return AirClock.NEVER;
        }
        long lastNs = Math.min(untilNs, endNs);
        Packet next = arrivals.peek(isLive ? Duration.ofNanos(lastNs - wallNs()) : Duration.ZERO);
        if (next != null) {
            return Math.min(lastNs, arrivedNs(next));
        }
        return Math.min(lastNs, isLive ? wallNs() : 0);
    }

    private long wallNs() {
        return source.clock.nanos() - plan.originNs().getAsLong();
    }

    @Override
    public boolean hasEnded() {
        return isOver && queue.count() == 0;
    }

    @Override
    public void endAt(long nanos) {
        endNs = Math.min(endNs, nanos);
    }

    @Override
    public void drain(long nanos) {
        if (source.isCapture()) {
            endAt(nanos);
        } else {
            source.drain();
        }
    }

    @Override
    public Optional<String> close() throws InterruptedException {
        Optional<String> notice = source.close();
        cut = queue.count();
        while (queue.count() > 0) {
            queue.remove();
        }
        note(0);
        for (Packet late : source.isCapture() ? List.<Packet>of() : arrivals.rest()) {
            late.arrivedNs = arrivedNs(late);
            plan.observer().arrived(late);
        }
        return cut == 0
                ? notice
                : Optional.of(notice.map(text -> text + "; ").orElse("") + cut
                        + " packets were still in the queue, and count as dropped");
    }

    @Override
    public Backlog backlog() {
        return backlog;
    }

    @Override
    public OptionalLong stampOriginNs() {
        return source.isCapture() ? OptionalLong.of(source.stampOriginNs()) : OptionalLong.empty();
    }
}
