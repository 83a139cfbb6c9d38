package org.scmlink.node.internal.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Setup;

/**
 * Decides which settings each frame gets. Frames carry their revision through the link, so one that is sent again meets
 * the same channel. Thread-safe.
 */
public final class Timeline {
    private final Deque<Change> schedule;
    private final Consumer<String> log;
    private Revision current;
    private long nextUse;

    public Timeline(Setup settings, Consumer<String> log) {
        schedule = new ArrayDeque<>(settings.schedule());
        current = Revision.first(settings);
        this.log = log;
    }

    /** The revision for the next frame, which takes so many uses. */
    public synchronized Revision claim(int uses) {
        while (!schedule.isEmpty() && schedule.element().atUse() <= nextUse) {
            Change step = schedule.remove();
            try {
                current = current.after(step.repeat(nextUse, current.setup()));
            } catch (InputException clash) {
                log.accept("skipped the schedule's step at use " + step.atUse()
                        + ", which no longer fits after a live change: " + Causes.of(clash));
            }
        }
        nextUse += uses;
        return current;
    }

    /** The most uses, up to some, that the next frame may take without running over a step of the schedule. */
    public synchronized int fit(int uses) {
        for (Change step : schedule) {
            if (step.atUse() > nextUse) {
                return (int) Math.min(uses, step.atUse() - nextUse);
            }
        }
        return uses;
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
