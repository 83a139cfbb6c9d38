package org.scmlink.analysis.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.scmlink.analysis.internal.store.ExperimentFolder;

/** One or more figures above each other, as the content of a file. */
public record Sheet(List<Figure> panels) {
    private static final int PANEL_HEIGHT = 110;

    /** A canvas that starts further down. */
    private record Lowered(Canvas canvas, double top) implements Canvas {
        private double[] moved(double[] xy) {
            return IntStream.range(0, xy.length)
                    .mapToDouble(at -> xy[at] + at % 2 * top)
                    .toArray();
        }

        @Override
        public void line(double[] xy, int rgb, double width, float[] dashes) {
            canvas.line(moved(xy), rgb, width, dashes);
        }

        @Override
        public void polygon(double[] xy, int fillRgb, int strokeRgb) {
            canvas.polygon(moved(xy), fillRgb, strokeRgb);
        }

        @Override
        public void text(String text, String exponent, double x, double y, Anchor anchor, boolean upright) {
            canvas.text(text, exponent, x, y + top, anchor, upright);
        }
    }

    private <C extends Canvas> C paint(IntFunction<C> ofHeight) {
        List<FigurePainter> painters = panels.stream()
                .map(panel -> new FigurePainter(panel, panels.size() == 1 ? FigurePainter.PLOT_HEIGHT : PANEL_HEIGHT))
                .toList();
        C canvas =
                ofHeight.apply(painters.stream().mapToInt(FigurePainter::height).sum());
        int top = 0;
        for (FigurePainter painter : painters) {
            painter.paint(new Lowered(canvas, top));
            top += painter.height();
        }
        return canvas;
    }

    String toSvg() {
        return paint(SvgCanvas::new).finish();
    }

    byte[] toPng(Consumer<String> log) throws IOException {
        try {
            return paint(PngCanvas::new).finish(log);
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new IOException("Java cannot draw text here; install fontconfig and a font", noFonts);
        }
    }

    public void save(Path file, Consumer<String> log) throws IOException {
        byte[] content = switch (Figure.Format.of(file)) {
            case SVG -> toSvg().getBytes(UTF_8);
            case PNG -> toPng(log);
            case PDF ->
                paint(height -> Uncheck.get(() -> new PdfCanvas(height))).finish(log);
        };
        ExperimentFolder.replace(file, out -> out.write(content));
    }
}
