package org.scmlink.analysis.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.scmlink.analysis.internal.sweep.ExperimentFolder;

/**
 * A plot that renders alike as SVG and PNG.
 *
 * @param categories labels for the x positions 0, 1, 2…, or empty for a numeric axis
 */
public record Figure(String xLabel, List<String> categories, String yLabel, boolean logarithmic, List<Series> series) {
    public String toSvg() {
        FigurePainter painter = new FigurePainter(this);
        SvgCanvas canvas = new SvgCanvas(painter.width(), painter.height());
        painter.paint(canvas);
        return canvas.finish();
    }

    /** Writes {@code name.svg} and {@code name.png}. A JDK without fonts gets a notice in place of the PNG. */
    public void save(ExperimentFolder folder, String name, Consumer<String> log) throws IOException {
        folder.write(name + ".svg", toSvg().getBytes(UTF_8));
        byte[] png;
        try {
            FigurePainter painter = new FigurePainter(this);
            PngCanvas canvas = new PngCanvas(painter.width(), painter.height());
            painter.paint(canvas);
            png = canvas.finish();
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            log.accept("left out " + name + ".png, as Java cannot draw text here; install fontconfig and a font");
            return;
        }
        folder.write(name + ".png", png);
    }
}
