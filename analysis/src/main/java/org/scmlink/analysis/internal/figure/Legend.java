package org.scmlink.analysis.internal.figure;

import java.util.ArrayList;
import java.util.List;

/** The names of a figure's series and the meanings of its styles, below the plot, in two columns where they fit. */
final class Legend {
    static final int ROW = 16;

    private static final int MOST_NAMES = 36;
    private static final int MARGIN = 8;
    private static final int SAMPLE = 32;
    private static final Series UPPER_LIMIT = note("no errors: 95 % upper limit", Series.Style.MEASURED);

    private final List<Series> entries = new ArrayList<>();
    private final List<Series> all;
    private final int columns;

    Legend(List<Series> series, boolean hasUpperLimits) {
        all = series;
        List<Series> named =
                series.stream().filter(one -> !one.name().isEmpty()).toList();
        entries.addAll(named.subList(0, Math.min(MOST_NAMES, named.size())));
        if (named.size() > MOST_NAMES) {
            entries.add(note("and " + (named.size() - MOST_NAMES) + " more curves", Series.Style.MEASURED));
        }
        series.stream()
                .map(Series::style)
                .distinct()
                .filter(style -> !style.meaning.isEmpty())
                .forEach(style -> entries.add(note(style.meaning, style)));
        if (hasUpperLimits) {
            entries.add(UPPER_LIMIT);
        }
        columns = entries.stream().allMatch(entry -> TextWidth.of(entry.name()) <= textWidth(2)) ? 2 : 1;
    }

    private static Series note(String text, Series.Style style) {
        return new Series(text, -1, style, List.of());
    }

    private static double textWidth(int columns) {
        return (double) (Canvas.WIDTH - MARGIN) / columns - SAMPLE - MARGIN;
    }

    private List<String> lines(Series entry) {
        // A viewer without Helvetica takes a wider font, for which a long line needs room.
        return TextWidth.wrap(entry.name(), textWidth(columns) * (columns == 1 ? 0.92 : 1));
    }

    private int rows() {
        return (entries.stream().mapToInt(entry -> lines(entry).size()).sum() + columns - 1) / columns;
    }

    int height() {
        return ROW * rows();
    }

    void paint(Canvas canvas, int top) {
        int rows = rows();
        int place = 0;
        for (Series entry : entries) {
            int x = MARGIN + place / rows * (Canvas.WIDTH / columns);
            int y = top + ROW / 2 + ROW * (place % rows);
            if (entry.equals(UPPER_LIMIT)) {
                Marks.paintUpperLimit(canvas, x + 13, y - 6, Marks.colour(entry));
            } else {
                if (entry.style() != Series.Style.DOTS) {
                    canvas.line(new double[] {x, y, x + 26, y}, Marks.colour(entry), 1.5, Marks.dashes(entry, all));
                }
                Marks.paint(canvas, entry, x + 13, y, 1);
            }
            for (String line : lines(entry)) {
                canvas.text(line, x + SAMPLE, top + 12.5 + ROW * (place++ % rows), Canvas.Anchor.START);
            }
        }
    }
}
