package org.scmlink.analysis.internal.theory;

import java.util.List;
import java.util.Map;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.Point;
import org.scmlink.internal.Fields;
import org.scmlink.internal.scenario.Settings;

/** The theory at one point of a grid. */
public record Analysis(Point point, Fields row) {
    public static void requireCovered(Grid grid) {
        grid.points().forEach(point -> Theory.requireCovered(point.settings(), point.name()));
    }

    /** Analyses the points of a curve on all cores. */
    public static List<Analysis> of(List<Point> curve, long uses, Kernel kernel) {
        return curve.parallelStream()
                .map(point -> {
                    Settings settings = point.settings();
                    Map<String, Object> row = Grid.identify(point, settings);
                    row.putAll(Theory.analyze(settings, uses, kernel));
                    return new Analysis(point, new Fields(row));
                })
                .toList();
    }
}
