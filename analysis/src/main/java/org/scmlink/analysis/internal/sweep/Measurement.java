package org.scmlink.analysis.internal.sweep;

import java.util.Map;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.count.Results;
import org.scmlink.internal.scenario.Settings;

/** What has been counted at a point. */
public record Measurement(Point point, Counts counts, double seconds, String kernel) {
    public Map<String, Object> toRow() {
        Settings settings = point.settings();
        Map<String, Object> row = Grid.identify(point, settings);
        row.putAll(Results.of(settings, counts, seconds, kernel));
        return row;
    }

    Map<String, Object> toRecord() {
        return Json.object(
                "point",
                point.index(),
                "scenario",
                point.settings().toMap(),
                "counts",
                counts.toMap(),
                "seconds",
                seconds,
                "kernel",
                kernel);
    }

    static Measurement from(Point point, Fields record) {
        return new Measurement(
                point, Counts.from(record.object("counts")), record.number("seconds"), record.text("kernel"));
    }
}
