package org.scmlink.analysis.internal.simulation;

import java.io.IOException;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.scenario.Settings;

/**
 * A link with feedback, under the live link's own scheduler. Each frame depends on those before it, so a stretch that does
 * not follow the last one is reached by running the link again from its start. Drops are independent of each other.
 */
final class LoopSimulator implements Job.Simulator {
    private final Settings settings;
    private final Feedback feedback;
    private final SimulatedLink link;
    private final Scheduler.Supply pattern;
    private final Report[] reports;
    private final Counts uncounted = new Counts();
    private Scheduler scheduler;
    private long nextUse;

    LoopSimulator(Settings settings, SimulatedLink link) {
        this.settings = settings;
        this.link = link;
        feedback = settings.feedback();
        reports = new Report[feedback.delayFrames()];
        pattern = (header, out, most, hurried) -> {
            link.source.fill(header.payloadOffset, out, most);
            return most;
        };
        scheduler = startAt(0);
    }

    private Scheduler startAt(long use) {
        link.restart();
        nextUse = use;
        return new Scheduler(feedback, settings.layouts(), Scheduler.Cargo.PATTERN, use);
    }

    @Override
    public Counts run(long firstUse, long endUse) {
        Counts counts = new Counts();
        if (settings.channel().drops() != null) {
            long dropUses = (long) Feedback.DROP_FRAMES * settings.frameUses();
            for (long use = firstUse; use < endUse; use += dropUses) {
                counts.append(drop(use / dropUses, Math.min(dropUses, endUse - use)));
            }
            return counts;
        }
        scheduler = firstUse < nextUse ? startAt(0) : scheduler;
        while (nextUse < endUse) {
            schedule(endUse - nextUse);
            carry(nextUse < firstUse ? uncounted : counts);
        }
        return counts;
    }

    /** Counts the transmissions of the blocks that begin in so many uses after the run-in. */
    private Counts drop(long number, long uses) {
        Counts counts = new Counts();
        scheduler = startAt(number * feedback.dropFrames() * settings.frameUses());
        long end = feedback.runInFrames() + (uses - 1) / settings.frameUses() + 1;
        for (int frame = 0; frame < end + feedback.transportBlockFrames() - feedback.delayFrames(); frame++) {
            schedule(Long.MAX_VALUE);
            int begun = frame - link.sent.header.transmission * feedback.delayFrames();
            carry(begun >= feedback.runInFrames() && begun < end ? counts : uncounted);
        }
        counts.add(Count.USES, uses - counts.get(Count.USES));
        return counts;
    }

    private void schedule(long usesLeft) {
        if (scheduler.awaited() >= 0) {
            scheduler.hear(reports[(int) (scheduler.awaited() % reports.length)]);
        }
        try {
            scheduler.next(link.sent.header, link.payload, usesLeft, pattern);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("a test pattern neither fails nor waits", e);
        }
    }

    private void carry(Counts counts) {
        FrameHeader header = link.sent.header;
        reports[(int) (header.index % reports.length)] = link.carry(counts).report(header);
        nextUse += header.uses;
    }
}
