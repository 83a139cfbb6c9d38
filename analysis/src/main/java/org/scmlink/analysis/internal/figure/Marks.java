package org.scmlink.analysis.internal.figure;

import java.util.List;

/** The colour and marker of each series. A dozen shapes keep curves apart in grey too; with seven colours, 84 differ. */
final class Marks {
    /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x000000, 0x56b4e9};

    private static final int GREY = 0x555555;
    private static final int WHITE = 0xffffff;

    /** A polygon, or a star where the corners between its points lie further in. */
    private record Shape(int points, double turn, double radius, double inner) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(16, 0, 3.1, 1),
            new Shape(4, 0.125, 4, 1),
            new Shape(3, 0.75, 4.4, 1),
            new Shape(4, 0, 4.1, 1),
            new Shape(3, 0.25, 4.4, 1),
            new Shape(5, 0.75, 5, 0.5),
            new Shape(4, 0.125, 5.6, 0.25),
            new Shape(3, 0.5, 4.4, 1),
            new Shape(4, 0, 5.6, 0.25),
            new Shape(3, 0, 4.4, 1),
            new Shape(3, 0.25, 5.6, 0.25),
            new Shape(8, 0, 5.2, 0.35));

    private static final List<float[]> DASHES = List.of(
            new float[0],
            new float[] {8, 3},
            new float[] {2, 2},
            new float[] {9, 3, 2, 3},
            new float[] {4, 4},
            new float[] {9, 2, 2, 2, 2, 2});

    private Marks() {}

    /** Dashes mean theory where there is any. Elsewhere they tell curves apart without colour. */
    static float[] dashes(Series series, List<Series> all) {
        return series.colour() < 0
                        || series.style() == Series.Style.TRACE
                        || all.stream().anyMatch(one -> one.style().isTheory())
                ? series.style().dashes
                : DASHES.get(series.colour() % DASHES.size());
    }

    static int colour(Series series) {
        return series.colour() < 0 ? GREY : COLOURS[series.colour() % COLOURS.length];
    }

    /** A theory curve has markers only where it stands alone, under its own name. A marker of another size than 1 lies among
     * others, and gets a white edge. */
    static void paint(Canvas canvas, Series series, double x, double y, double size) {
        if (series.style() == Series.Style.DOTS) {
            canvas.polygon(new double[] {x - 1, y, x, y - 1, x + 1, y, x, y + 1}, colour(series), colour(series));
        }
        if (series.style() == Series.Style.TRACE || series.style() == Series.Style.DOTS) {
            return;
        }
        if (series.style().isTheory() && (series.name().isEmpty() || series.colour() < 0)) {
            return;
        }
        Shape shape = SHAPES.get(Math.max(0, series.colour()) % SHAPES.size());
        int count = shape.inner < 1 ? 2 * shape.points : shape.points;
        double[] corners = new double[2 * count];
        for (int corner = 0; corner < count; corner++) {
            double angle = 2 * Math.PI * (shape.turn + (double) corner / count);
            double radius = size * shape.radius * (corner % 2 == 1 ? shape.inner : 1);
            corners[2 * corner] = x + radius * Math.cos(angle);
            corners[2 * corner + 1] = y + radius * Math.sin(angle);
        }
        canvas.polygon(
                corners,
                series.style() == Series.Style.MEASURED ? colour(series) : WHITE,
                size == 1 || series.style() != Series.Style.MEASURED ? colour(series) : WHITE);
    }

    static void paintUpperLimit(Canvas canvas, double x, double y, int rgb) {
        canvas.line(new double[] {x - 5, y, x + 5, y, x, y, x, y + 8}, rgb, 1.2, new float[0]);
        canvas.polygon(new double[] {x - 3, y + 7, x + 3, y + 7, x, y + 12}, rgb, rgb);
    }
}
