package org.scmlink.node.internal.runtime;

import java.util.function.Consumer;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Schedule;
import org.scmlink.link.internal.scenario.ScheduleCursor;
import org.scmlink.link.internal.scenario.Setup;

/**
 * Decides which settings each frame gets. Frames carry their revision through the link, so one that is sent again meets
 * the same channel. Thread-safe.
 */
public final class Timeline {
    private final Schedule steps;
    private final ScheduleCursor schedule;
    private final Consumer<String> log;
    private Revision current;
    private long nextUse;
    private long clashes;

    public Timeline(Setup settings, Consumer<String> log) {
        steps = settings.schedule();
        schedule = new ScheduleCursor(settings);
        current = Revision.first(settings);
        this.log = log;
    }

    /** The revision for the next frame, which takes so many uses. */
    public synchronized Revision claim(int uses) {
        while (schedule.nextUse() <= nextUse) {
            takeSteps(nextUse, nextUse);
        }
        nextUse += uses;
        return current;
    }

    /** The same for a timed link, whose schedule also runs through the frames that it skips. */
    public synchronized Revision claimAt(long firstUse, int uses) {
        while (schedule.nextUse() <= firstUse) {
            takeSteps(firstUse, schedule.nextFrame());
        }
        nextUse = firstUse + uses;
        return current;
    }

    private void takeSteps(long dueUse, long firstUse) {
        long atUse = schedule.nextUse();
        try {
            current = schedule.take(dueUse, firstUse, current.setup())
                    .map(current::after)
                    .orElse(current);
        } catch (InputException clash) {
            // Only powers of two are logged, as a long schedule may clash at every frame.
            if (Long.bitCount(++clashes) == 1) {
                log.accept("skipped the schedule's step at use " + atUse
                        + ", which no longer fits after a live change: " + Causes.of(clash));
            }
        }
    }

    /** The most uses, up to some, that the next frame may take without running over a step of the schedule. */
    public synchronized int fit(int uses) {
        int next = steps.dueAt(nextUse);
        return next == steps.size() ? uses : (int) Math.min(uses, steps.atUse(next) - nextUse);
    }

    public synchronized Revision current() {
        return current;
    }

    /** Answers a request for a change. */
    public Messages.PatchReply answer(Messages.PatchRequest request) {
        try {
            return new Messages.PatchReply(request.id(), apply(request.change()).toStored(), "");
        } catch (InputException refused) {
            return new Messages.PatchReply(request.id(), null, Causes.of(refused));
        }
    }

    /** Applies a change from the next frame on, or throws {@link InputException} and changes nothing. */
    synchronized Revision apply(String fragment) {
        current = current.after(Change.parse(nextUse, current.setup(), fragment));
        return current;
    }
}
