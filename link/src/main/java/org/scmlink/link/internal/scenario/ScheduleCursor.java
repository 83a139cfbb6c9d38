package org.scmlink.link.internal.scenario;

import java.util.Map;
import java.util.Optional;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;

/** A place in a schedule. Moving on costs the same however long the schedule is. Not thread-safe. */
public final class ScheduleCursor {
    private final Setup start;
    private final Schedule schedule;
    private int step;
    private Setup current;
    private long reached;

    public ScheduleCursor(Setup start) {
        this.start = start;
        schedule = start.schedule();
        current = start;
    }

    /** The use of the next step; {@link Long#MAX_VALUE} after the last. */
    public long nextUse() {
        return step < schedule.size() ? schedule.atUse(step) : Long.MAX_VALUE;
    }

    /** The first use of the frame that the next step reaches, if all frames have their full length. */
    public long nextFrame() {
        return step < schedule.size() ? Change.frameAt(nextUse(), start.frameUses()) : Long.MAX_VALUE;
    }

    /**
     * Takes the next steps that go together, of those that are due at a use. A step that does not fit throws, and is passed.
     *
     * @param firstUse starts the first frame that they reach
     */
    public Optional<Change> take(long dueUse, long firstUse, Setup before) {
        int from = step;
        step = schedule.endOfRun(from, dueUse, start.frameUses());
        Map<Key, Entry> changes = schedule.changes(from, step);
        long use = Math.max(firstUse, Math.min(dueUse, Change.frameAt(schedule.atUse(step - 1), start.frameUses())));
        return changes.isEmpty() ? Optional.empty() : Optional.of(Change.of(use, use, before, changes, "the change"));
    }

    /** The link of a frame that starts at a use, where nothing but the schedule changes it. */
    public Settings at(long firstUse) {
        if (firstUse < reached) {
            step = 0;
            current = start;
            reached = 0;
        }
        while (nextUse() <= firstUse) {
            current = take(firstUse, Math.min(firstUse, nextFrame()), current)
                    .map(Change::setup)
                    .orElse(current);
            reached = schedule.atUse(step - 1);
        }
        return current.link().orElseThrow();
    }
}
