package org.scmlink.cli.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.scmlink.analysis.internal.grid.Axis;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.cli.internal.console.Console;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Settings;

/** Prints result rows as they come: as JSON, or under the names of their links in columns whose widths are fixed in advance. */
final class Table<R> {
    private final Grid grid;
    private final boolean json;
    private final List<Column<R>> columns = new ArrayList<>();
    private boolean started;

    private record Column<R>(String title, int width, BiFunction<Point, R, String> cell) {}

    /** Starts with the columns that tell a grid's points apart. */
    Table(Grid grid, boolean json) {
        this.grid = grid;
        this.json = json;
        columns.add(new Column<>(
                "scenario",
                grid.scenarios().keySet().stream()
                        .mapToInt(String::length)
                        .max()
                        .orElse(0),
                (point, row) -> point.name()));
        for (Axis axis : grid.axes()) {
            int place = columns.size() - 1;
            columns.add(new Column<>(
                    axis.key().leaf(),
                    axis.values().stream()
                            .mapToInt(value -> value.text().length())
                            .max()
                            .orElse(0),
                    (point, row) -> point.values().get(place).text()));
        }
    }

    Table<R> add(String title, int width, Function<R, Object> cell) {
        columns.add(new Column<>(title, width, (point, row) -> cell.apply(row).toString()));
        return this;
    }

    Table<R> addRatio(String title, ToDoubleFunction<R> ratio) {
        return add(title, 9, row -> Console.ratio(ratio.applyAsDouble(row)));
    }

    /** {@code result} is what JSON shows. */
    void print(Point point, Settings settings, R row, Record result) {
        if (json) {
            Console.result(Json.write(point.identity().row(settings, result)));
            return;
        }
        if (!started) {
            started = true;
            grid.links().forEach((name, link) -> Console.result("# " + name + ": " + link));
            Console.result(line(Column::title));
        }
        Console.result(line(column -> column.cell().apply(point, row)));
    }

    private String line(Function<Column<R>, String> text) {
        return columns.stream()
                .map(column -> String.format(
                        "%" + Math.max(column.width(), column.title().length()) + "s", text.apply(column)))
                .collect(Collectors.joining("  "));
    }
}
