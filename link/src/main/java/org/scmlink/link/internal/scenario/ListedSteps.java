package org.scmlink.link.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;

/** A schedule that is short enough for each step to be checked, and to be listed in a resolved scenario. */
record ListedSteps(List<Resolved> steps) implements Schedule {
    static final Schedule NONE = new ListedSteps(List.of());

    static final int MOST = 1000;

    /** {@code atSeconds} is NaN for a step that was given by its use. */
    record Resolved(double atSeconds, Change change) {}

    @Override
    public int size() {
        return steps.size();
    }

    @Override
    public long atUse(int step) {
        return steps.get(step).change.atUse();
    }

    @Override
    public int endOfRun(int step, long use, int frameUses) {
        return step + 1;
    }

    @Override
    public Map<Key, Entry> changes(int from, int to) {
        return steps.get(from).change.entries("the change");
    }

    @Override
    public Stream<Setup> stretches() {
        return steps.stream().map(step -> step.change.setup());
    }

    @Override
    public Object document() {
        return steps.stream()
                .map(step -> {
                    Map<String, Object> listed = new LinkedHashMap<>();
                    if (Double.isNaN(step.atSeconds)) {
                        listed.put(Change.AT_USE, step.change.atUse());
                    } else {
                        listed.put(Change.AT_SECONDS, step.atSeconds);
                    }
                    listed.put("set", step.change.listed().set());
                    return listed;
                })
                .toList();
    }

    @Override
    public Object typed(String where) {
        return steps.stream()
                .map(step -> Double.isNaN(step.atSeconds)
                        ? new Change.Step(Long.toString(step.change.atUse()), false, step.change.entries(where), where)
                        : new Change.Step(Double.toString(step.atSeconds), true, step.change.entries(where), where))
                .toList();
    }
}
