package org.scmlink.analysis.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scmlink.analysis.internal.sweep.Axis;
import org.scmlink.analysis.internal.sweep.Grid;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.Point;
import org.scmlink.analysis.internal.theory.Analysis;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.count.BerInterval;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.scenario.Key;

/** The figures of sweeps and analyses. */
public final class Figures {
    private static final Map<Key, String> AXIS_LABELS = Map.of(
            Key.SNR_DB, "SNR (dB)",
            Key.EBN0_DB, "Eb/N0 (dB)",
            Key.K_FACTOR, "Rician factor K",
            Key.M, "Nakagami m",
            Key.RX_CORRELATION, "Receive correlation ρ",
            Key.TX_CORRELATION, "Transmit correlation τ");

    /** Past this many points a figure's theory would take longer than it is worth. */
    private static final int MOST_THEORY_POINTS = 2000;

    private Figures() {}

    public static Figure ber(Grid grid, List<List<Measurement>> curves) {
        List<Series> series = new ArrayList<>();
        for (int index = 0; index < curves.size(); index++) {
            List<Measurement> curve = curves.get(index);
            if (grid.size() <= MOST_THEORY_POINTS) {
                List<Point> points = curve.stream().map(Measurement::point).toList();
                List<Series.Sample> union = points.parallelStream()
                        .map(point -> Series.Sample.exact(point.x(), Theory.sideUnion(point.settings())))
                        .toList();
                if (union.stream().anyMatch(sample -> !Double.isNaN(sample.y()))) {
                    series.add(new Series("", index, unionStyle(points.stream()), union));
                }
            }
            series.add(new Series(
                    curve.get(0).point().curve(),
                    index,
                    Series.Style.MEASURED,
                    curve.stream()
                            .map(at -> sample(at, at.counts().ber(), at.counts().interval()))
                            .toList()));
            List<Series.Sample> decoded = curve.stream()
                    .filter(at -> at.counts().get(Count.DECODED_BITS) > 0)
                    .map(at -> sample(
                            at,
                            at.counts().ratio(Count.DECODED_ERRORS, Count.DECODED_BITS),
                            at.counts().decodedInterval()))
                    .toList();
            if (!decoded.isEmpty()) {
                series.add(new Series("", index, Series.Style.DECODED, decoded));
            }
        }
        return figure(grid, "Bit error ratio", true, series);
    }

    public static Series.Sample sample(Measurement at, double ratio, BerInterval interval) {
        return new Series.Sample(at.point().x(), ratio, interval.low(), interval.high());
    }

    private static Series.Style unionStyle(Stream<Point> points) {
        return points.allMatch(point -> Theory.unionKind(point.settings()).equals("bound"))
                ? Series.Style.BOUND
                : Series.Style.ESTIMATE;
    }

    public static Figure union(Grid grid, List<List<Analysis>> curves) {
        List<Series> series = new ArrayList<>();
        for (List<Analysis> curve : curves) {
            series.add(new Series(
                    curve.get(0).point().curve(),
                    series.size(),
                    unionStyle(curve.stream().map(Analysis::point)),
                    exact(curve, "ber_union")));
        }
        return figure(grid, "Bit error ratio", true, series);
    }

    public static Figure capacity(Grid grid, List<List<Analysis>> curves) {
        List<Series> series = new ArrayList<>();
        for (int index = 0; index < curves.size(); index++) {
            List<Analysis> curve = curves.get(index);
            boolean isBound = curve.stream()
                    .noneMatch(at -> at.row().text("capacity_lower_bound_kind").equals("estimate"));
            series.add(new Series("", index, Series.Style.APPROXIMATION, exact(curve, "capacity_approximation")));
            series.add(new Series(
                    "",
                    index,
                    isBound ? Series.Style.LOWER_BOUND : Series.Style.LOWER_ESTIMATE,
                    exact(curve, "capacity_lower_bound")));
            series.add(new Series(
                    curve.get(0).point().curve(),
                    index,
                    Series.Style.MEASURED,
                    curve.stream().map(Figures::capacitySample).toList()));
        }
        return figure(grid, "Capacity (bit per use)", false, series);
    }

    private static Series.Sample capacitySample(Analysis at) {
        double bits = at.row().number("capacity");
        double margin = 1.96 * at.row().number("capacity_standard_error");
        return new Series.Sample(at.point().x(), bits, bits - margin, bits + margin);
    }

    private static List<Series.Sample> exact(List<Analysis> curve, String field) {
        return curve.stream()
                .map(at -> Series.Sample.exact(at.point().x(), at.row().number(field)))
                .toList();
    }

    public static Figure figure(Grid grid, String yLabel, boolean logarithmic, List<Series> series) {
        Key key = grid.along().map(Axis::key).orElse(Key.SNR_DB);
        List<String> categories =
                grid.along().filter(axis -> !axis.isNumeric()).map(Axis::values).orElse(List.of());
        return new Figure(AXIS_LABELS.getOrDefault(key, key.toString()), categories, yLabel, logarithmic, series);
    }
}
