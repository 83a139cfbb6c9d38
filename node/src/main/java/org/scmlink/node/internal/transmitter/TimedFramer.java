package org.scmlink.node.internal.transmitter;

import java.io.IOException;
import java.util.function.LongPredicate;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.AirStamp;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.payload.Feed;
import org.scmlink.node.internal.payload.Source;
import org.scmlink.node.internal.runtime.AirStatus;
import org.scmlink.node.internal.runtime.Hello;

/** Walks through air time frame by frame, and skips the frames in which nothing happens. In real time it waits for each. */
final class TimedFramer extends Framer {
    /** An idle link in real time looks for a stop, and follows its schedule, at least this often. */
    private static final long LONGEST_SKIP_NS = 50_000_000;

    private final FrameFormat format;
    private final AirClock air;
    private final Feed feed;
    private final Ledger ledger;
    private final LongPredicate isLost = scheduler::isLost;

    /** When the air time was 0, by the machine's clock and since the epoch. */
    private long originNs;

    private long wallOriginUs;

    /** The air time so far: the end of the last frame, or that of the source if it was later. */
    private volatile long passedNs;

    private long lastDeliveryNs;
    private boolean hasSourceEnded;
    private volatile boolean isHeld;

    @SuppressWarnings("this-escape") // The feed calls back only once the thread runs.
    TimedFramer(Parts parts, AirClock air, Timing timing, Ledger ledger) {
        super(parts, air.frameUses());
        this.air = air;
        this.ledger = ledger;
        format = parts.format();
        scheduler.keepTime(air, timing.soundingNs());
        feed = source.feed(new Feed.Plan(
                timing, limits.isRealTime(), () -> originNs, format.packedCapacity(), ledger, this::poll));
        feed.endAt(AirClock.nanos(limits.airSeconds()));
    }

    @Override
    void begin() throws IOException, InterruptedException {
        ledger.open();
        originNs = clock.nanos();
        feed.awaitStart();
        if (limits.isRealTime()) {
            originNs = pacer.keepTime();
            wallOriginUs = clock.epochMicros() + 1;
        } else {
            pacer.idle();
        }
    }

    private void poll() throws IOException {
        long nowNs = limits.isRealTime() ? clock.nanos() - originNs : air.startNs(scheduler.nextUse());
        if (isTimeUp()) {
            feed.endAt(nowNs);
        } else if (interrupted) {
            feed.drain(nowNs);
        }
        ledger.settle();
    }

    @Override
    Scheduler.Step next(Window.Slot slot) throws IOException, InterruptedException {
        while (true) {
            pacer.awaitTurn(() -> !limits.isRealTime() && (interrupted || isTimeUp()));
            poll();
            hearReport();
            long use = scheduler.nextUse();
            long nowNs = air.startNs(use);
            slot.revision = timeline.claimAt(use, air.frameUses());
            boolean isOver = isCut || use >= limits.uses();
            if (isOver) {
                feed.endAt(nowNs);
            }
            boolean dataWaits = feed.advance(nowNs, isLost) && !isOver;
            if (isOver || feed.hasEnded()) {
                endSource(nowNs);
            }
            Scheduler.Step step = scheduler.isDue(dataWaits) ? make(slot, dataWaits, nowNs) : Scheduler.Step.NOTHING;
            if (step == Scheduler.Step.FRAME) {
                issue(slot);
            }
            if (step != Scheduler.Step.NOTHING) {
                return step;
            }
            skip(dataWaits, nowNs);
        }
    }

    private void endSource(long nowNs) {
        scheduler.exhaust();
        passedNs = hasSourceEnded ? passedNs : Math.max(passedNs, Math.min(nowNs, AirClock.nanos(limits.airSeconds())));
        hasSourceEnded = true;
    }

    private Scheduler.Step make(Window.Slot slot, boolean dataWaits, long nowNs)
            throws IOException, InterruptedException {
        FrameHeader header = slot.header;
        int most = scheduler.grant(header, slot.payload, limits.uses() - scheduler.nextUse());
        int bytes = 0;
        if (most > 0 && dataWaits) {
            source.hurry(scheduler.isBusy());
            // The air waits for a pipe, unless blocks are open, which must not wait for it.
            while ((bytes = feed.fill(header, slot.payload, most, nowNs)) == Source.IDLE && !scheduler.isBusy()) {
                poll();
                feed.advance(nowNs, isLost);
            }
            if (bytes == 0 && feed.hasEnded()) {
                endSource(nowNs);
            }
        }
        if (header.transmission == 0) {
            long sinceNs =
                    header.arrivals.isEmpty() ? nowNs : header.arrivals.get(0).nanos();
            header.enteredUs = limits.isRealTime() ? wallOriginUs + sinceNs / 1000 : clock.epochMicros();
        }
        return scheduler.commit(header, slot.payload, Math.max(0, bytes));
    }

    private void skip(boolean dataWaits, long nowNs) throws InterruptedException {
        long use = scheduler.nextUse();
        long lastUse = Math.min(scheduler.nextDutyUse(), hasSourceEnded ? AirClock.NEVER : limits.uses());
        long untilNs = lastUse == AirClock.NEVER ? AirClock.NEVER : air.startNs(lastUse + air.frameUses() - 1);
        if (limits.isRealTime()) {
            untilNs = Math.min(untilNs, nowNs + LONGEST_SKIP_NS);
        }
        long nextNs = dataWaits ? nowNs : hasSourceEnded ? untilNs : Math.min(untilNs, feed.awaitArrival(untilNs));
        scheduler.skipTo(nextNs == AirClock.NEVER ? use : air.useAt(nextNs));
        pacer.spend(limits.isRealTime() ? scheduler.nextUse() - use : 0);
        passedNs = hasSourceEnded ? passedNs : Math.max(passedNs, nowNs);
    }

    /** A delay that has become shorter lets no data overtake. */
    private void issue(Window.Slot slot) {
        FrameHeader header = slot.header;
        long endNs = air.endNs(header.firstUse);
        long deliveryNs = Math.max(
                lastDeliveryNs, endNs + Timing.nanos(slot.revision.setup().values(), Timing.DELAY));
        lastDeliveryNs = header.payloadBytes > 0 ? deliveryNs : lastDeliveryNs;
        if (limits.isRealTime() && deliveryNs > endNs) {
            isHeld = true;
        }
        header.air = new AirStamp(deliveryNs, wallOriginUs, feed.stampOriginNs().orElse(1000 * wallOriginUs));
        passedNs = endNs;
        pacer.spend(air.frameUses());
        ledger.sent(new AirLogs.Sent(
                header.index,
                air.frameOf(header.firstUse),
                air.startNs(header.firstUse),
                endNs,
                deliveryNs,
                slot.revision.setup().channel().snrDb(),
                modulation(header),
                codeRate(header),
                header.transmission,
                header.payloadBytes,
                header.userBytes()));
    }

    private String modulation(FrameHeader header) {
        return format.feedback().adapts()
                ? format.feedback().mcsTable().get(header.mode).modulation()
                : format.layout()
                        .alphabet()
                        .modulation()
                        .filter(Constellation::isStandard)
                        .map(Object::toString)
                        .orElse("custom");
    }

    private double codeRate(FrameHeader header) {
        return format.feedback().adapts()
                ? format.feedback().mcsTable().get(header.mode).codeRate()
                : format.layout().code().rate();
    }

    /** The last receipts come with the last acknowledgement. */
    @Override
    void end() throws IOException, InterruptedException {
        feed.close().ifPresent(log);
        window.awaitAcknowledged();
        ledger.settle();
        ledger.lose(isLost);
    }

    @Override
    Hello.Cargo cargo() {
        return new Hello.Cargo(source.carriesPackets(), true, isHeld);
    }

    /** {@code uses} counts the frames that are skipped too, so it is a time. */
    @Override
    Hello.Goal goal() {
        Hello.Goal goal = super.goal();
        return new Hello.Goal(
                Double.POSITIVE_INFINITY,
                goal.seconds(),
                goal.bytes(),
                Math.min(goal.airSeconds(), goal.uses() / air.frameUses() * air.frameNanos() / 1e9));
    }

    @Override
    Feed.Backlog backlog() {
        return feed.backlog();
    }

    @Override
    AirStatus air() {
        Feed.Backlog backlog = backlog();
        return new AirStatus(
                (double) passedNs / 1e9,
                backlog.bytes(),
                (double) backlog.ageNs() / 1e9,
                backlog.overflowed(),
                backlog.expired(),
                ledger.delays.figures());
    }
}
