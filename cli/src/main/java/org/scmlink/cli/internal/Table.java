package org.scmlink.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.scmlink.analysis.internal.sweep.Axis;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.Point;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;

/** Prints result rows as they come: as JSON, or in columns whose widths are fixed in advance. */
final class Table {
    private final boolean json;
    private final List<Column> columns = new ArrayList<>();
    private boolean started;

    private record Column(String title, int width, BiFunction<Point, Fields, String> cell) {}

    /** Starts with the columns that tell a grid's points apart. */
    Table(Grid grid, boolean json) {
        this.json = json;
        columns.add(new Column(
                "scenario",
                grid.points().mapToInt(point -> point.name().length()).max().orElse(0),
                (point, row) -> point.name()));
        for (Axis axis : grid.axes()) {
            int width = axis.values().stream().mapToInt(String::length).max().orElse(0);
            columns.add(new Column(
                    axis.key().leaf(), width, (point, row) -> point.values().getOrDefault(axis.key(), "")));
        }
    }

    Table add(String title, int width, Function<Fields, String> cell) {
        columns.add(new Column(title, width, (point, row) -> cell.apply(row)));
        return this;
    }

    Table addRatio(String field) {
        return add(field, 9, row -> row.has(field) ? Console.ratio(row.number(field)) : "-");
    }

    Table addCount(String field, int width) {
        return add(field, width, row -> row.text(field));
    }

    void print(Point point, Map<String, Object> row) {
        if (!json && !started) {
            Console.result(line(Column::title));
        }
        started = true;
        Console.result(json ? Json.write(row) : line(column -> column.cell().apply(point, new Fields(row))));
    }

    private String line(Function<Column, String> text) {
        return columns.stream()
                .map(column -> String.format(
                        "%" + Math.max(column.width(), column.title().length()) + "s", text.apply(column)))
                .collect(Collectors.joining("  "));
    }
}
