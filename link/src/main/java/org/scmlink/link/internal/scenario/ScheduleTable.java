package org.scmlink.link.internal.scenario;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Numbers;

/** The rows of a schedule's file: a column of rising times, and a column for each key. Immutable. */
final class ScheduleTable {
    static final int MOST_ROWS = 1_000_000;

    private final long[] nanos;
    private final List<Column> columns;
    private @Nullable String packed;

    /**
     * One key's values, with NaN where a row changes nothing.
     *
     * @param words empty for a column of numbers; else each cell is an index into these
     * @param where names the cell of a row in a message
     */
    @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
    record Column(Key key, double[] cells, List<String> words, IntFunction<String> where) {
        Entry entry(int row) {
            return new Entry(
                    words.isEmpty() ? Numbers.plain(cells[row]) : words.get((int) cells[row]), where.apply(row), 0);
        }

        /** The rows of the least and the largest number, or of each word's first use. */
        IntStream extremes() {
            int[] filled = IntStream.range(0, cells.length)
                    .filter(row -> !Double.isNaN(cells[row]))
                    .toArray();
            if (!words.isEmpty()) {
                Set<Double> seen = new HashSet<>();
                return Arrays.stream(filled).filter(row -> seen.add(cells[row]));
            }
            return IntStream.concat(
                    Arrays.stream(filled).reduce((best, row) -> cells[row] < cells[best] ? row : best).stream(),
                    Arrays.stream(filled).reduce((best, row) -> cells[row] > cells[best] ? row : best).stream());
        }
    }

    ScheduleTable(long[] nanos, List<Column> columns, @Nullable String packed) {
        this.nanos = nanos;
        this.columns = columns;
        this.packed = packed;
    }

    int rows() {
        return nanos.length;
    }

    long nanos(int row) {
        return nanos[row];
    }

    List<Column> columns() {
        return columns;
    }

    List<Key> keys() {
        return columns.stream().map(Column::key).toList();
    }

    ScheduleTable only(Predicate<Key> wanted) {
        return keys().stream().allMatch(wanted)
                ? this
                : new ScheduleTable(
                        nanos,
                        columns.stream()
                                .filter(column -> wanted.test(column.key))
                                .toList(),
                        null);
    }

    /** The last value that some rows give each key. */
    Map<Key, Entry> changes(int from, int to) {
        Map<Key, Entry> changes = new LinkedHashMap<>();
        for (Column column : columns) {
            int row = to - 1;
            while (row >= from && Double.isNaN(column.cells[row])) {
                row--;
            }
            if (row >= from) {
                changes.put(column.key, column.entry(row));
            }
        }
        return changes;
    }

    List<Change.Step> toSteps() {
        return IntStream.range(0, rows())
                .filter(row -> !changes(row, row + 1).isEmpty())
                .mapToObj(row -> {
                    Map<Key, Entry> changes = changes(row, row + 1);
                    return new Change.Step(
                            BigDecimal.valueOf(nanos[row], 9).toPlainString(),
                            true,
                            changes,
                            changes.values().iterator().next().where());
                })
                .toList();
    }

    synchronized String packed() {
        if (packed == null) {
            packed = PackedSchedule.pack(this);
        }
        return packed;
    }

    @Override
    public String toString() {
        return "a table of " + rows() + " rows";
    }
}
