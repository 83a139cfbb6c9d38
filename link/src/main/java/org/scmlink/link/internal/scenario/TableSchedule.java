package org.scmlink.link.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;

/** A long schedule, which stays a column of times and columns of values. Only the extremes of each column are checked ahead. */
record TableSchedule(ScheduleTable table, LongUnaryOperator useAtNanos, List<Setup> extremes) implements Schedule {
    @Override
    public int size() {
        return table.rows();
    }

    @Override
    public long atUse(int step) {
        return useAtNanos.applyAsLong(table.nanos(step));
    }

    /** Of levels only the last counts. Other keys may move a phase, so each frame's are applied in turn. */
    @Override
    public int endOfRun(int step, long use, int frameUses) {
        return dueAt(
                Change.LEVELS.containsAll(table.keys()) ? use : Math.min(use, Change.frameAt(atUse(step), frameUses)));
    }

    @Override
    public Map<Key, Entry> changes(int from, int to) {
        return table.changes(from, to);
    }

    @Override
    public Stream<Setup> stretches() {
        return extremes.stream();
    }

    @Override
    public Object document() {
        return table.packed();
    }

    @Override
    public Object typed(String where) {
        return table;
    }
}
