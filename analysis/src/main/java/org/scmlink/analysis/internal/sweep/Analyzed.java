package org.scmlink.analysis.internal.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.theory.Theory;

/** The theory at one point of a grid. */
public record Analyzed(Point point, Theory.Result result) {
    /** Points analysed at a time on all cores, so that rows appear as the work goes on. */
    private static final int BATCH = 64;

    public static void requireCovered(Grid grid) {
        grid.points().forEach(point -> Theory.requireCovered(point.settings(), point.name()));
    }

    /** Analyses the points as the stream is read. */
    public static Stream<Analyzed> of(List<Point> points, long uses, Kernel kernel) {
        return IntStream.iterate(0, from -> from < points.size(), from -> from + BATCH)
                .boxed()
                .flatMap(from -> points.subList(from, Math.min(points.size(), from + BATCH)).parallelStream()
                        .map(point -> new Analyzed(point, Theory.analyze(point.settings(), uses, kernel)))
                        .toList()
                        .stream());
    }

    public ObjectNode row() {
        return point.identity().row(result.scenario(), result);
    }
}
