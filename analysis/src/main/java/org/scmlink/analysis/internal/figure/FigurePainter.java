package org.scmlink.analysis.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out and draws a {@link Figure}: its title, the plot, the legend and the caption, from top to bottom. */
final class FigurePainter {
    static final int LEFT = 60;
    static final int PLOT_WIDTH = Canvas.WIDTH - LEFT - 14;
    static final int PLOT_HEIGHT = 290;

    private static final int MARGIN = 8;
    private static final int BELOW_PLOT = 48;
    private static final double CROWDED = 3.5;
    private static final int MOST_NESTED_SERIES = 20;
    private static final int MOST_NESTED_SAMPLES = 100;

    /** An SVG viewer without Helvetica falls back on DejaVu Sans, which is wider. */
    private static final double TEXT_WIDTH = (Canvas.WIDTH - 2 * MARGIN) / 1.08;

    /** Allows for rounding at the ends of an axis. */
    private static final double EDGE = 1e-9;

    private final Figure figure;
    private final Scale xScale;
    private final Scale yScale;
    private final List<String> title;
    private final Legend legend;
    private final List<String> caption;
    private final int top;
    private final int plotHeight;

    FigurePainter(Figure figure, int plotHeight) {
        this.plotHeight = plotHeight;
        this.figure = figure;
        xScale = figure.x().categories().isEmpty()
                ? fit(figure.x(), Scale.USUAL_TICKS, samples(series -> true).mapToDouble(Series.Sample::x))
                : new Scale(-0.5, figure.x().categories().size() - 0.5, 1, false);
        // Measurements set the range; theory is cut off where it leaves it.
        boolean measured =
                samples(series -> !series.style().isTheory()).findAny().isPresent();
        DoubleStream values = samples(series -> !measured || !series.style().isTheory())
                .filter(sample -> isInside(xScale.share(sample.x())))
                .flatMapToDouble(sample -> DoubleStream.of(sample.y(), sample.high()))
                .filter(Double::isFinite);
        yScale = fit(
                figure.y(),
                Math.max(3, Scale.USUAL_TICKS * plotHeight / PLOT_HEIGHT),
                figure.y().logarithmic()
                        ? values.map(value -> measured ? value : Math.min(1, value))
                        : DoubleStream.concat(DoubleStream.of(0), values)
                                .map(value -> value > 1 ? Math.round(value * 100) / 100.0 : value));
        title = TextWidth.wrap(figure.title(), TEXT_WIDTH);
        legend = new Legend(
                figure.series(),
                samples(series -> !series.style().isTheory())
                        .anyMatch(sample -> isUpperLimit(sample) && sample.high() > 0));
        caption = TextWidth.wrap(figure.caption(), TEXT_WIDTH);
        top = 14 + Legend.ROW * title.size();
    }

    private static Scale fit(Figure.Ruler ruler, int ticks, DoubleStream values) {
        if (ruler.range() != null) {
            return Scale.exactly(ruler.range(), ruler.logarithmic());
        }
        return ruler.logarithmic()
                ? Scale.logarithmic(values.filter(value -> value > 0).summaryStatistics())
                : Scale.linear(values.summaryStatistics(), ticks);
    }

    private Stream<Series.Sample> samples(Predicate<Series> filter) {
        return figure.series().stream().filter(filter).flatMap(FigurePainter::drawable);
    }

    private static Stream<Series.Sample> drawable(Series series) {
        return series.samples().stream()
                .filter(sample -> Double.isFinite(sample.x()) && Double.isFinite(sample.y()))
                .sorted(Comparator.comparingDouble(Series.Sample::x));
    }

    /** A panel whose axis is that of the next one leaves its label out. */
    private int belowPlot() {
        return figure.x().label().isEmpty() ? BELOW_PLOT / 2 : BELOW_PLOT;
    }

    int height() {
        return top
                + plotHeight
                + belowPlot()
                + legend.height()
                + Legend.ROW * caption.size()
                + (figure.x().label().isEmpty() ? 0 : 2 * MARGIN);
    }

    void paint(Canvas canvas) {
        for (int line = 0; line < title.size(); line++) {
            canvas.text(title.get(line), Canvas.WIDTH / 2.0, Legend.ROW * (line + 1), Canvas.Anchor.MIDDLE);
        }
        paintAxes(canvas);
        figure.series().forEach(series -> paintSeries(canvas, series));
        int legendTop = top + plotHeight + belowPlot();
        legend.paint(canvas, legendTop);
        for (int line = 0; line < caption.size(); line++) {
            canvas.text(
                    caption.get(line),
                    MARGIN,
                    legendTop + legend.height() + 4 + Legend.ROW * (line + 1),
                    Canvas.Anchor.START);
        }
    }

    private void paintAxes(Canvas canvas) {
        int right = LEFT + PLOT_WIDTH;
        int bottom = top + plotHeight;
        Arrays.stream(yScale.minorTicks())
                .map(tick -> y(yScale.shareOfTick(tick)))
                .forEach(y -> canvas.segment(LEFT, y, right, y, 0xefefef, 0.6));
        for (double tick : yScale.ticks()) {
            double y = y(yScale.shareOfTick(tick));
            canvas.segment(LEFT, y, right, y, 0xd0d0d0, 0.8);
            paintTick(canvas, figure.y(), tick, LEFT - 5, y + 4.5, Canvas.Anchor.END);
        }
        for (double tick : xScale.ticks()) {
            double x = x(xScale.shareOfTick(tick));
            canvas.segment(x, top, x, bottom, 0xd0d0d0, 0.8);
            paintTick(canvas, figure.x(), tick, x, bottom + 18, Canvas.Anchor.MIDDLE);
        }
        canvas.line(new double[] {LEFT, top, right, top, right, bottom, LEFT, bottom, LEFT, top}, 0, 1, new float[0]);
        canvas.text(figure.x().label(), LEFT + PLOT_WIDTH / 2.0, bottom + 37, Canvas.Anchor.MIDDLE);
        canvas.text(figure.y().label(), "", 14, top + plotHeight / 2.0, Canvas.Anchor.MIDDLE, true);
    }

    private static void paintTick(
            Canvas canvas, Figure.Ruler ruler, double tick, double x, double y, Canvas.Anchor anchor) {
        String label = ruler.categories().isEmpty()
                ? Scale.label(tick)
                : ruler.categories().get((int) tick);
        canvas.text(ruler.logarithmic() ? "10" : label, ruler.logarithmic() ? label : "", x, y, anchor, false);
    }

    private void paintSeries(Canvas canvas, Series series) {
        List<Series.Sample> samples = drawable(series).toList();
        boolean theory = series.style().isTheory();
        boolean joined = figure.x().categories().isEmpty();
        if (joined && series.style() != Series.Style.DOTS) {
            paintLine(
                    canvas,
                    series,
                    samples.stream()
                            .filter(sample -> theory || !isUpperLimit(sample))
                            .toList());
        }
        for (Series.Sample sample : samples) {
            boolean isLimit = !theory && isUpperLimit(sample);
            double share = yScale.share(isLimit ? sample.high() : sample.y());
            // A field without an interval has no limit to show in place of a zero.
            if ((isLimit && sample.high() == 0)
                    || !isInside(xScale.share(sample.x()))
                    || (!isInside(share) && (theory || figure.y().range() != null))) {
                continue;
            }
            double x = x(xScale.share(sample.x()));
            double y = y(share);
            if (isLimit) {
                Marks.paintUpperLimit(canvas, x, y, Marks.colour(series));
                continue;
            }
            if (theory && (samples.size() == 1 || !joined)) {
                // A lone value has no line to show it.
                canvas.line(new double[] {x - 14, y, x + 14, y}, Marks.colour(series), 1.3, series.style().dashes);
            }
            if (sample.low() < sample.high()) {
                double low = y(yScale.share(sample.low()));
                double high = y(yScale.share(sample.high()));
                canvas.line(
                        new double[] {x - 3, low, x + 3, low, x, low, x, high, x - 3, high, x + 3, high},
                        Marks.colour(series),
                        1,
                        new float[0]);
            }
            Marks.paint(canvas, series, x, y, markerSize(series, x, y));
        }
    }

    /** Markers that would hide each other are nested, with the largest underneath. */
    @SuppressWarnings("ReferenceEquality")
    private double markerSize(Series series, double x, double y) {
        List<Series> crowd =
                figure.series().size() > MOST_NESTED_SERIES || series.samples().size() > MOST_NESTED_SAMPLES
                        ? List.of()
                        : figure.series().stream()
                                .filter(other -> !other.style().isTheory()
                                        && drawable(other)
                                                .anyMatch(sample -> Math.hypot(
                                                                x(xScale.share(sample.x())) - x,
                                                                y(yScale.share(sample.y())) - y)
                                                        < CROWDED))
                                .toList();
        int place = IntStream.range(0, crowd.size())
                .filter(index -> crowd.get(index) == series)
                .findFirst()
                .orElse(-1);
        return crowd.size() < 2 || place < 0 ? 1 : 1.7 - 0.85 * place / (crowd.size() - 1);
    }

    private boolean isUpperLimit(Series.Sample sample) {
        return figure.y().logarithmic() && sample.y() == 0;
    }

    /** Draws the parts of the line that lie inside the plot. */
    private void paintLine(Canvas canvas, Series series, List<Series.Sample> samples) {
        List<Double> run = new ArrayList<>();
        for (int i = 1; i < samples.size(); i++) {
            double[] from = {
                xScale.share(samples.get(i - 1).x()),
                yScale.share(samples.get(i - 1).y())
            };
            double[] step = {
                xScale.share(samples.get(i).x()) - from[0],
                yScale.share(samples.get(i).y()) - from[1]
            };
            double enters = 0;
            double leaves = 1;
            for (int axis = 0; axis < 2; axis++) {
                double atZero = (-EDGE - from[axis]) / step[axis];
                double atOne = (1 + EDGE - from[axis]) / step[axis];
                enters = Math.max(enters, Math.min(atZero, atOne));
                leaves = Math.min(leaves, Math.max(atZero, atOne));
            }
            for (double along :
                    enters > leaves ? List.<Double>of() : run.isEmpty() ? List.of(enters, leaves) : List.of(leaves)) {
                run.addAll(List.of(x(from[0] + along * step[0]), y(from[1] + along * step[1])));
            }
            if (!run.isEmpty() && (leaves < 1 || i == samples.size() - 1)) {
                canvas.line(
                        run.stream().mapToDouble(Double::doubleValue).toArray(),
                        Marks.colour(series),
                        series.style().isTheory() ? 1.1 : 1.5,
                        Marks.dashes(series, figure.series()));
                run.clear();
            }
        }
    }

    private static boolean isInside(double share) {
        return share >= -EDGE && share <= 1 + EDGE;
    }

    private static double x(double share) {
        return LEFT + PLOT_WIDTH * share;
    }

    private double y(double share) {
        return top + plotHeight * (1 - Math.max(0, Math.min(1, share)));
    }
}
