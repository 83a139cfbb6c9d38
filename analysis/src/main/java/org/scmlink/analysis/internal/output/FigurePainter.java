package org.scmlink.analysis.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out and draws a {@link Figure}: axes, series, and a legend at the right. */
final class FigurePainter {
    /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    /** The corners and turn of each marker. With seven colours, 35 series look different. */
    private static final double[][] MARKERS = {{16, 0}, {4, 0.125}, {3, 0.75}, {4, 0}, {5, 0.75}};

    private static final int GREY = 0x555555;
    private static final int WHITE = 0xffffff;
    private static final int LEFT = 64;
    private static final int TOP = 16;
    private static final int PLOT_WIDTH = 460;
    private static final int PLOT_HEIGHT = 360;
    private static final int LEGEND_LEFT = LEFT + PLOT_WIDTH + 18;
    private static final int ROW = 19;
    private static final int MOST_NAMES = 35;
    private static final int LONGEST_NAME = 60;
    private static final String UPPER_LIMIT = "no errors: 95 % upper limit";

    private final Figure figure;
    private final Scale xScale;
    private final Scale yScale;
    private final List<Series> legend = new ArrayList<>();

    FigurePainter(Figure figure) {
        this.figure = figure;
        xScale = figure.categories().isEmpty()
                ? Scale.linear(
                        samples(series -> true).mapToDouble(Series.Sample::x).summaryStatistics())
                : new Scale(-0.5, figure.categories().size() - 0.5, 1, false);
        // Measurements set the range; theory is cut off where it leaves it.
        boolean measured =
                samples(series -> !series.style().isTheory()).findAny().isPresent();
        DoubleStream values = samples(series -> !measured || !series.style().isTheory())
                .flatMapToDouble(sample -> DoubleStream.of(sample.y(), sample.high()));
        yScale = figure.logarithmic()
                ? Scale.logarithmic(values.filter(value -> value > 0)
                        .map(value -> Math.min(1, value))
                        .summaryStatistics())
                : Scale.linear(DoubleStream.concat(DoubleStream.of(0), values)
                        .map(value -> Math.round(value * 100) / 100.0)
                        .summaryStatistics());
        List<Series> named = figure.series().stream()
                .filter(series -> !series.name().isEmpty())
                .toList();
        legend.addAll(named.subList(0, Math.min(MOST_NAMES, named.size())));
        figure.series().stream()
                .map(Series::style)
                .distinct()
                .filter(style -> !style.meaning.isEmpty())
                .forEach(style -> legend.add(new Series(style.meaning, -1, style, List.of())));
        if (figure.logarithmic()
                && samples(series -> !series.style().isTheory()).anyMatch(sample -> sample.y() == 0)) {
            legend.add(new Series(UPPER_LIMIT, -1, Series.Style.MEASURED, List.of()));
        }
    }

    private Stream<Series.Sample> samples(Predicate<Series> filter) {
        return figure.series().stream().filter(filter).flatMap(FigurePainter::drawable);
    }

    private static Stream<Series.Sample> drawable(Series series) {
        return series.samples().stream()
                .filter(sample -> Double.isFinite(sample.x()) && Double.isFinite(sample.y()))
                .sorted(Comparator.comparingDouble(Series.Sample::x));
    }

    int width() {
        return LEGEND_LEFT
                + 44
                + 7
                        * legend.stream()
                                .mapToInt(series -> shortName(series).length())
                                .max()
                                .orElse(0);
    }

    int height() {
        return TOP + Math.max(PLOT_HEIGHT + 48, ROW * legend.size() + 10);
    }

    void paint(Canvas canvas) {
        paintAxes(canvas);
        figure.series().forEach(series -> paintSeries(canvas, series));
        for (int row = 0; row < legend.size(); row++) {
            Series series = legend.get(row);
            double y = TOP + 8 + ROW * row;
            if (series.name().equals(UPPER_LIMIT)) {
                paintUpperLimit(canvas, LEGEND_LEFT + 14, y - 6, GREY);
            } else {
                canvas.line(
                        new double[] {LEGEND_LEFT, y, LEGEND_LEFT + 28, y}, colour(series), 1.5, series.style().dashes);
                paintMarker(canvas, series, LEGEND_LEFT + 14, y);
            }
            canvas.text(shortName(series), LEGEND_LEFT + 34, y + 4.5, Canvas.Anchor.START);
        }
    }

    private static String shortName(Series series) {
        return series.name().length() > LONGEST_NAME
                ? series.name().substring(0, LONGEST_NAME - 1) + "…"
                : series.name();
    }

    private void paintAxes(Canvas canvas) {
        int right = LEFT + PLOT_WIDTH;
        int bottom = TOP + PLOT_HEIGHT;
        for (double tick : yScale.ticks()) {
            double value = figure.logarithmic() ? Math.pow(10, tick) : tick;
            for (int minor = 2; figure.logarithmic() && tick < yScale.most() && minor < 10; minor++) {
                canvas.segment(LEFT, y(minor * value), right, y(minor * value), 0xefefef, 0.6);
            }
            canvas.segment(LEFT, y(value), right, y(value), 0xd0d0d0, 0.8);
            canvas.text(
                    figure.logarithmic() ? "10" : Scale.label(tick),
                    figure.logarithmic() ? Scale.label(tick) : "",
                    LEFT - 7,
                    y(value) + 4.5,
                    Canvas.Anchor.END,
                    false);
        }
        boolean numeric = figure.categories().isEmpty();
        for (double tick : numeric
                ? xScale.ticks()
                : IntStream.range(0, figure.categories().size())
                        .asDoubleStream()
                        .toArray()) {
            canvas.segment(x(tick), TOP, x(tick), bottom, 0xd0d0d0, 0.8);
            canvas.text(
                    numeric ? Scale.label(tick) : figure.categories().get((int) tick),
                    x(tick),
                    bottom + 18,
                    Canvas.Anchor.MIDDLE);
        }
        canvas.line(new double[] {LEFT, TOP, right, TOP, right, bottom, LEFT, bottom, LEFT, TOP}, 0, 1, new float[0]);
        canvas.text(figure.xLabel(), LEFT + PLOT_WIDTH / 2.0, bottom + 39, Canvas.Anchor.MIDDLE);
        canvas.text(figure.yLabel(), "", 17, TOP + PLOT_HEIGHT / 2.0, Canvas.Anchor.MIDDLE, true);
    }

    private void paintSeries(Canvas canvas, Series series) {
        List<Series.Sample> samples = drawable(series).toList();
        boolean theory = series.style().isTheory();
        if (figure.categories().isEmpty()) {
            paintLine(
                    canvas,
                    series,
                    samples.stream()
                            .filter(sample -> theory || !isUpperLimit(sample))
                            .toList());
        }
        for (Series.Sample sample : samples) {
            double x = x(sample.x());
            if (theory) {
                // A lone value has no line to show it.
                if ((samples.size() == 1 || !figure.categories().isEmpty()) && y(sample.y()) == inside(y(sample.y()))) {
                    canvas.line(
                            new double[] {x - 14, y(sample.y()), x + 14, y(sample.y())},
                            colour(series),
                            1.3,
                            series.style().dashes);
                }
            } else if (isUpperLimit(sample)) {
                paintUpperLimit(canvas, x, inside(y(sample.high())), colour(series));
            } else {
                double low = inside(y(sample.low()));
                double high = inside(y(sample.high()));
                canvas.line(
                        new double[] {x - 3, low, x + 3, low, x, low, x, high, x - 3, high, x + 3, high},
                        colour(series),
                        1,
                        new float[0]);
                paintMarker(canvas, series, x, inside(y(sample.y())));
            }
        }
    }

    private boolean isUpperLimit(Series.Sample sample) {
        return figure.logarithmic() && sample.y() == 0;
    }

    /** Draws the parts of the line that lie inside the plot. */
    private void paintLine(Canvas canvas, Series series, List<Series.Sample> samples) {
        List<Double> run = new ArrayList<>();
        for (int i = 1; i < samples.size(); i++) {
            double x1 = x(samples.get(i - 1).x());
            double x2 = x(samples.get(i).x());
            double y1 = y(samples.get(i - 1).y());
            double y2 = y(samples.get(i).y());
            if (inside(y1) != inside(y2) || y1 == inside(y1)) {
                double slope = y1 == y2 ? 0 : (x2 - x1) / (y2 - y1);
                if (run.isEmpty()) {
                    run.addAll(List.of(x1 + (inside(y1) - y1) * slope, inside(y1)));
                }
                run.addAll(List.of(x2 + (inside(y2) - y2) * slope, inside(y2)));
            }
            if (!run.isEmpty() && (y2 != inside(y2) || i == samples.size() - 1)) {
                canvas.line(
                        run.stream().mapToDouble(Double::doubleValue).toArray(),
                        colour(series),
                        series.style().isTheory() ? 1.2 : 1.5,
                        series.style().dashes);
                run.clear();
            }
        }
    }

    private static void paintMarker(Canvas canvas, Series series, double x, double y) {
        if (series.style().isTheory()) {
            return;
        }
        double[] marker = MARKERS[Math.max(0, series.colour()) % MARKERS.length];
        double radius = 2.5 + 4 / marker[0];
        double[] corners = new double[2 * (int) marker[0]];
        for (int i = 0; i < corners.length; i += 2) {
            double angle = 2 * Math.PI * (marker[1] + (double) i / corners.length);
            corners[i] = x + radius * Math.cos(angle);
            corners[i + 1] = y + radius * Math.sin(angle);
        }
        canvas.polygon(corners, series.style() == Series.Style.MEASURED ? colour(series) : WHITE, colour(series));
    }

    private static void paintUpperLimit(Canvas canvas, double x, double y, int rgb) {
        canvas.line(new double[] {x - 5, y, x + 5, y, x, y, x, y + 8}, rgb, 1.2, new float[0]);
        canvas.polygon(new double[] {x - 3, y + 7, x + 3, y + 7, x, y + 12}, rgb, rgb);
    }

    private static int colour(Series series) {
        return series.colour() < 0 ? GREY : COLOURS[series.colour() % COLOURS.length];
    }

    private double x(double value) {
        return LEFT + PLOT_WIDTH * xScale.share(value);
    }

    private double y(double value) {
        return TOP + PLOT_HEIGHT * (1 - yScale.share(value));
    }

    private static double inside(double y) {
        return Math.max(TOP, Math.min(TOP + PLOT_HEIGHT, y));
    }
}
