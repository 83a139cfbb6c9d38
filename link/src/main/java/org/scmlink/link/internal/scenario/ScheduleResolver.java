package org.scmlink.link.internal.scenario;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Units;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.air.Timing;

/** Checks a scenario's schedule against the rest of it. */
record ScheduleResolver(Values values, Setup start) {
    /** A time that misses a symbol's start by less than this share of it is meant to be that start. */
    private static final double ROUNDING = 1e-6;

    Schedule resolve() {
        Object typed = values.has(ScenarioKeys.SCHEDULE) ? values.typed(ScenarioKeys.SCHEDULE) : List.of();
        if (typed instanceof Path file) {

            return ofTable(ScheduleFile.read(file, meanings()));
        }
        if (values.has(ScenarioKeys.SCHEDULE_COLUMNS)) {
            throw values.error(
                    ScenarioKeys.SCHEDULE_COLUMNS, "has no effect unless " + ScenarioKeys.SCHEDULE + " names a file");
        }
        return typed instanceof ScheduleTable table
                ? ofTable(table)
                : ofSteps(
                        ((List<?>) typed).stream().map(Change.Step.class::cast).toList());
    }

    private Map<String, String> meanings() {
        Map<String, String> meanings = new LinkedHashMap<>();
        if (values.has(ScenarioKeys.SCHEDULE_COLUMNS)) {
            if (!(values.typed(ScenarioKeys.SCHEDULE_COLUMNS) instanceof Map<?, ?> given)) {
                throw values.error(
                        ScenarioKeys.SCHEDULE_COLUMNS,
                        "must pair columns with keys, as in {Timestamp: at_s, SNR: channel.snr_db}");
            }
            given.forEach((name, key) -> meanings.put(name.toString(), key.toString()));
        }
        return meanings;
    }

    /** A channel alone passes over the keys of a timed link. */
    private boolean isRead(Key key) {
        return start.link().isPresent() || !Timing.KEYS.contains(key);
    }

    private Schedule ofTable(ScheduleTable whole) {
        LongUnaryOperator useAt = useAtNanos();
        ScheduleTable table = whole.only(this::isRead);
        if (table.rows() <= ListedSteps.MOST || table.columns().isEmpty()) {
            return ofSteps(table.toSteps());
        }
        List<Setup> extremes = table.columns().stream()
                .flatMapToInt(ScheduleTable.Column::extremes)
                .distinct()
                .mapToObj(row -> {
                    Map<Key, Entry> changes = table.changes(0, row + 1);
                    return Change.of(0, 0, start, changes, "row " + (row + 1) + " of the schedule")
                            .setup();
                })
                .toList();
        // A table that is too large to be resolved is refused now, and not with the result.
        table.packed();
        return new TableSchedule(table, useAt, extremes);
    }

    /** The first use of the first symbol that starts at or after a time. */
    private LongUnaryOperator useAtNanos() {
        if (Double.isNaN(start.sampleRate())) {
            throw values.error(ScenarioKeys.SCHEDULE, "has times in seconds, which need " + Waveforms.SAMPLE_RATE);
        }
        Waveform waveform = start.channel().waveform();
        double symbolsPerNano = start.sampleRate() / waveform.samplesPerSymbol() / 1e9;
        int uses = waveform.usesPerSymbol();
        return nanos -> uses
                * (long)
                        Math.min((double) Motion.FOREVER / uses, Math.ceil((double) nanos * symbolsPerNano - ROUNDING));
    }

    private Schedule ofSteps(List<Change.Step> steps) {
        if (steps.size() > ListedSteps.MOST) {
            throw values.error(
                    ScenarioKeys.SCHEDULE,
                    "may have at most " + ListedSteps.MOST + " steps; a file may have a million rows");
        }
        List<ListedSteps.Resolved> resolved = new ArrayList<>();
        Change last = new Change(-1, Map.of(), start, false);
        for (Change.Step step : steps) {
            double seconds = step.isInSeconds() ? seconds(step) : Double.NaN;
            long atUse = step.isInSeconds()
                    ? useAtNanos().applyAsLong(AirClock.nanos(seconds))
                    : use(step, last.atUse() + 1);
            if (atUse < last.atUse()) {
                throw new InputException(
                        step.where() + ": at_s runs backwards, to " + step.time() + "; steps go in rising order");
            }
            Setup before = last.setup();
            Map<Key, Entry> set = new LinkedHashMap<>(step.changes());
            boolean dropped = set.keySet().removeIf(key -> isMadeIdle(key, step, before) || !isRead(key));
            if (!dropped || !set.isEmpty()) {
                last = Change.of(atUse, Change.frameAt(atUse, start.frameUses()), before, set, step.where());
                resolved.add(new ListedSteps.Resolved(seconds, last));
            }
        }
        return new ListedSteps(List.copyOf(resolved));
    }

    private static double seconds(Change.Step step) {
        return Units.amount(Change.AT_SECONDS, step.time())
                .map(BigDecimal::doubleValue)
                .filter(seconds -> seconds >= 0 && seconds <= 2e9)
                .orElseThrow(() -> new InputException(
                        step.where() + ": at_s must be a number of seconds from 0 to 2e9, not " + step.time()));
    }

    private static long use(Change.Step step, long earliest) {
        return Numbers.count(step.time())
                .filter(use -> use >= earliest)
                .orElseThrow(() -> new InputException(step.where() + ": at_use must be a whole number, at least "
                        + earliest + " as steps go in rising order, not " + step.time()));
    }

    /** Whether an override of the scenario took away the effect of a key that a step sets. */
    private boolean isMadeIdle(Key key, Change.Step step, Setup before) {
        return key.isLive()
                && ScenarioKeys.TREE
                        .controller(key)
                        .filter(choice -> values.overrides(choice, ScenarioKeys.SCHEDULE)
                                && !step.changes().containsKey(choice))
                        .isPresent()
                && before.values().keySet().stream().noneMatch(other -> other.usual() == key.usual());
    }
}
