package org.scmlink.analysis.internal.simulation;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.feedback.SoftBuffers;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.path.Scorer;
import org.scmlink.link.internal.scenario.ScheduleCursor;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.transmitter.internal.pattern.Prbs;

/**
 * A whole link in one thread, under the live link's own scheduler and fed like {@code run} with its default source. With
 * feedback each frame depends on those before it, so a stretch that does not follow the last one is reached by running the
 * link again from its start. Drops are independent of each other.
 */
public final class SimulatedLink implements Job.Simulator {
    /** Where the length of frames changes no count, short ones stay in the cache. */
    private static final int CACHED_FRAME_USES = 512;

    private final Settings settings;
    private final ScheduleCursor schedule;
    private final FrameFormat format;

    private final Observer observer;
    private final int frameUses;
    private final Frame sent;
    private final Frame received;
    private final byte[] payload;
    private final Prbs source = new Prbs(Prbs.DEFAULT_ORDER);
    private final SoftBuffers buffers = new SoftBuffers();
    private final Report[] reports;
    private final Counts uncounted = new Counts();
    private final FrameReceiver receiver;
    private Settings current;
    private FrameTransmitter transmitter;
    private FrameChannel channel;
    private Scorer scorer;
    private Scheduler scheduler;

    /** Sees each frame once it has been received. */
    public interface Observer {
        void observe(Frame sent, Frame received, FrameChannel channel, FrameReceiver receiver);

        /** Whether it wants LLRs also where there is no FEC. */
        default boolean needsLlrs() {
            return false;
        }
    }

    SimulatedLink(Settings settings, Kernel kernel, Observer observer) {
        this.settings = settings;
        this.observer = observer;
        current = settings;
        schedule = new ScheduleCursor(settings);
        format = settings.format();
        boolean mayShorten =
                format.isDivisible() && !settings.hasExternalPart() && settings.frameUses() % CACHED_FRAME_USES == 0;
        frameUses = mayShorten ? CACHED_FRAME_USES : settings.frameUses();
        payload = new byte[format.packedCapacity()];
        sent = Frame.sent(format);
        received = Frame.received(format);
        reports = new Report[format.feedback().delayFrames()];
        transmitter = new FrameTransmitter(settings, kernel);
        channel = new FrameChannel(settings, kernel);
        receiver = new FrameReceiver(settings, kernel, buffers, observer.needsLlrs());
        scorer = Receivers.scorer(settings);
        scheduler = new Scheduler(format, Scheduler.Cargo.PATTERN, frameUses, 0);
    }

    @Override
    public Counts run(long firstUse, long endUse) {
        Counts counts = new Counts();
        if (format.feedback().hasReports() && settings.channel().drops() != null) {
            long dropUses = (long) Feedback.DROP_FRAMES * frameUses;
            for (long use = firstUse; use < endUse; use += dropUses) {
                counts.append(drop(use / dropUses, Math.min(dropUses, endUse - use)));
            }
            return counts;
        }
        seek(firstUse);
        while (scheduler.nextUse() < endUse) {
            transmit(endUse - scheduler.nextUse());
            carry(sent.header.firstUse < firstUse ? uncounted : counts);
        }
        return counts;
    }

    private void seek(long use) {
        if (format.feedback().hasReports()) {
            if (use < scheduler.nextUse()) {
                restart(0);
            }
        } else if (format.layout().leadIn() > 0 && use > 0) {
            // The frame before is sent only for the taps that reach into the first one.
            restart(use - frameUses);
            transmit(frameUses);
            transmitter.writeNextLeadIn(sent, sent.leadIn);
        } else {
            restart(use);
        }
    }

    private void restart(long use) {
        Arrays.fill(sent.leadIn, 0);
        buffers.clear();
        scheduler = new Scheduler(format, Scheduler.Cargo.PATTERN, frameUses, use);
    }

    /** Counts the transmissions of the blocks that begin in so many uses after the run-in. */
    private Counts drop(long number, long uses) {
        Feedback feedback = format.feedback();
        Counts counts = new Counts();
        restart(number * feedback.dropFrames() * frameUses);
        long end = feedback.runInFrames() + (uses - 1) / frameUses + 1;
        for (int frame = 0; frame < end + feedback.transportBlockFrames() - feedback.delayFrames(); frame++) {
            transmit(Long.MAX_VALUE);
            int begun = frame - sent.header.transmission * feedback.delayFrames();
            carry(begun >= feedback.runInFrames() && begun < end ? counts : uncounted);
        }
        counts.add(Count.USES, uses - counts.get(Count.USES));
        return counts;
    }

    private void transmit(long usesLeft) {
        if (scheduler.awaited() >= 0) {
            scheduler.hear(reports[(int) (scheduler.awaited() % reports.length)]);
        }
        int bytes = scheduler.grant(sent.header, payload, usesLeft);
        source.fill(sent.header.payloadOffset, payload, bytes);
        scheduler.commit(sent.header, payload, bytes);
        follow(schedule.at(sent.header.firstUse));
        transmitter.process(payload, sent);
    }

    private void carry(Counts counts) {
        channel.process(sent, received);
        receiver.receive(received.baseband());
        scorer.score(received, receiver, counts);
        observer.observe(sent, received, channel, receiver);
        transmitter.writeNextLeadIn(sent, sent.leadIn);
        if (format.feedback().hasReports()) {
            reports[(int) (sent.header.index % reports.length)] = receiver.report(sent.header, true);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void follow(Settings scheduled) {
        if (scheduled != current) {
            current = scheduled;
            transmitter = transmitter.follow(scheduled);
            channel = channel.follow(scheduled);
            receiver.follow(scheduled);
            scorer = Receivers.scorer(scheduled);
        }
    }
}
