package org.scmlink.link.internal.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Units;
import org.scmlink.internal.text.DecimalCells;
import org.scmlink.internal.text.NamedTable;
import org.scmlink.internal.text.Spelling;
import org.scmlink.internal.text.TimeCells;

/** Reads a schedule from a table, as drive-test apps and spreadsheets save one. */
final class ScheduleFile {
    private static final Set<String> NO_VALUE =
            Set.of("", "-", "--", "\u2013", "\u2014", "\u2212", "nan", "na", "n/a", "#n/a", "null");

    /** Each point of a sweep resolves its scenario anew. */
    private static final Map<List<Object>, ScheduleTable> LAST = new ConcurrentHashMap<>();

    private final NamedTable table;
    private final List<Cells> columns = new ArrayList<>();
    private final TimeCells times = new TimeCells();
    private int timeColumn = -1;
    private long[] nanos = new long[1];
    private int rows;

    /** The cells of one key so far. */
    private final class Cells {
        final Key key;
        final int column;
        final DecimalCells decimals = new DecimalCells();
        final List<String> words = new ArrayList<>();
        double[] values = {};
        int[] lines = {};

        Cells(Key key, int column) {
            this.key = key;
            this.column = column;
        }

        void read(int row) {
            if (row == values.length) {
                values = Arrays.copyOf(values, 2 * row + 1);
                lines = Arrays.copyOf(lines, values.length);
                Arrays.fill(values, row, values.length, Double.NaN);
            }
            String cell = table.cell(column);
            if (!NO_VALUE.contains(cell.toLowerCase(Locale.ROOT))) {
                values[row] = key instanceof NumberKey || key instanceof CountKey
                        ? number(decimals.normalise(cell))
                        : word(cell);
                lines[row] = (int) table.line();
            }
        }

        private double number(String cell) {
            if (DecimalCells.isPlain(cell)) {
                return Double.parseDouble(cell);
            }
            if (Units.isInfinity(key.leaf(), cell.replaceFirst("^[-\u2212]", ""))) {
                return cell.matches("[-\u2212].*") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            }
            return Units.amount(key.leaf(), cell)
                    .orElseThrow(() -> new InputException(cell + " is not a number"))
                    .doubleValue();
        }

        private double word(String cell) {
            if (!words.contains(cell)) {
                words.add(cell);
            }
            if (words.size() > ListedSteps.MOST || cell.length() > ListedSteps.MOST) {
                throw new InputException("these cannot all be values of " + key);
            }
            return words.indexOf(cell);
        }

        ScheduleTable.Column finish() {
            int[] own = lines;
            NamedTable file = table;
            int place = column;
            return new ScheduleTable.Column(
                    key, Arrays.copyOf(values, rows), List.copyOf(words), row -> file.where(own[row], place));
        }
    }

    private ScheduleFile(NamedTable table) {
        this.table = table;
    }

    /** {@code meanings} says what some columns are, by their names; if it is empty, the header names the keys. */
    static ScheduleTable read(Path file, Map<String, String> meanings) {
        String time = meanings.isEmpty()
                ? Change.AT_SECONDS
                : meanings.keySet().stream()
                        .filter(name -> Change.AT_SECONDS.equals(meanings.get(name)))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                ScenarioKeys.SCHEDULE_COLUMNS + " must say which column is " + Change.AT_SECONDS));
        try {
            List<Object> identity = List.of(file, meanings, Files.getLastModifiedTime(file), Files.size(file));
            ScheduleTable known = LAST.get(identity);
            if (known == null) {
                try (NamedTable table = new NamedTable(
                        file,
                        name -> isSame(name, time),
                        "the column " + time + " and another"
                                + (meanings.isEmpty()
                                        ? "; name them so, or say in " + ScenarioKeys.SCHEDULE_COLUMNS
                                                + " what they are"
                                        : ""))) {
                    known = new ScheduleFile(table).readAll(file, meanings);
                }
                LAST.clear();
                LAST.put(identity, known);
            }
            return known;
        } catch (IOException e) {
            throw new InputException("cannot read the schedule " + file + ": " + Causes.reason(e));
        }
    }

    private static boolean isSame(String name, String other) {
        return name.replaceAll("[-\\s]+", "_").equalsIgnoreCase(other.strip().replaceAll("[-\\s]+", "_"));
    }

    private ScheduleTable readAll(Path file, Map<String, String> meanings) throws IOException {
        List<String> names = table.names();
        meanings.keySet().stream()
                .filter(wanted -> names.stream().noneMatch(name -> isSame(name, wanted)))
                .findFirst()
                .ifPresent(wanted -> {
                    throw new InputException(file + " has no column " + wanted + Spelling.suggest(wanted, names)
                            + " (it has " + String.join(", ", names) + ")");
                });
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            String meaning = meanings.isEmpty()
                    ? name
                    : meanings.entrySet().stream()
                            .filter(given -> isSame(name, given.getKey()))
                            .map(Map.Entry::getValue)
                            .findFirst()
                            .orElse("");
            // pandas gives its index no name.
            if (!meaning.isEmpty()) {
                addColumn(meaning, column);
            }
        }
        for (long read = 1; table.next(); read++) {
            if (read > ScheduleTable.MOST_ROWS + 1) {
                throw new InputException(file + " has more than a million rows");
            }
            boolean isUnits = read == 1
                    && !table.cell(timeColumn).matches(".*\\d.*")
                    && columns.stream()
                            .noneMatch(cells -> table.cell(cells.column).matches(".*\\d.*"));
            if (!isUnits) {
                readRow();
            }
        }
        if (rows > ScheduleTable.MOST_ROWS) {
            throw new InputException(file + " has more than a million rows");
        }
        List<ScheduleTable.Column> filled = columns.stream()
                .map(Cells::finish)
                .filter(column -> column.extremes().findAny().isPresent())
                .toList();
        if (filled.isEmpty()) {
            throw new InputException(file + " holds no value of a key, so it would change nothing");
        }
        return new ScheduleTable(Arrays.copyOf(nanos, rows), filled, null);
    }

    private void addColumn(String meaning, int column) {
        String where = table.where(table.line(), column);
        Key key = isSame(meaning, Change.AT_SECONDS) ? null : liveKey(meaning, where);
        if (key == null ? timeColumn >= 0 : columns.stream().anyMatch(other -> other.key.usual() == key.usual())) {
            throw new InputException(where + ": an earlier column gives " + meaning + " too; keep one");
        }
        if (key == null) {
            timeColumn = column;
        } else {
            columns.add(new Cells(key, column));
        }
    }

    private static Key liveKey(String name, String where) {
        List<Key> named = ScenarioKeys.TREE.all().stream()
                .filter(key -> isSame(name, key.toString()) || isSame(name, key.leaf()) || isSame(name, key.column()))
                .toList();
        if (named.isEmpty()) {
            throw new InputException(where + ": " + name + " is not a key"
                    + Spelling.suggest(
                            name,
                            ScenarioKeys.TREE.all().stream()
                                    .filter(Key::isLive)
                                    .map(Key::toString)
                                    .toList())
                    + " (" + ScenarioKeys.SCHEDULE_COLUMNS + " gives columns their keys, and passes over the rest)");
        }
        Key key = named.stream().filter(Key::isLive).findFirst().orElse(named.get(0));
        Change.requireLive(key, where);
        return key;
    }

    /** A row with the time of the one before is merged into it. */
    private void readRow() {
        int column = timeColumn;
        try {
            long time = times.next(table.cell(timeColumn));
            if (rows == 0 || time > nanos[rows - 1]) {
                nanos = rows < nanos.length ? nanos : Arrays.copyOf(nanos, 2 * rows);
                nanos[rows++] = time;
            }
            for (Cells cells : columns) {
                column = cells.column;
                cells.read(rows - 1);
            }
        } catch (InputException e) {
            throw new InputException(table.where(table.line(), column) + ": " + Causes.of(e));
        }
    }
}
