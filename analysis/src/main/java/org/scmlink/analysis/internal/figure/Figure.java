package org.scmlink.analysis.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.store.ExperimentFolder;

/** A plot that renders alike as SVG, PNG and PDF. The caption names the link. */
public record Figure(String title, Ruler x, Ruler y, List<Series> series, String caption) {
    /**
     * An axis.
     *
     * @param categories labels for the positions 0, 1, 2…, or empty for a numeric axis
     * @param range null to fit the data
     */
    public record Ruler(
            String label,
            boolean logarithmic,
            List<String> categories,
            @Nullable Range range) {
        public static Ruler of(String label, boolean logarithmic) {
            return new Ruler(label, logarithmic, List.of(), null);
        }
    }

    /** The ends of an axis. */
    public record Range(double from, double to) {}

    /** The kinds of file. */
    public enum Format {
        SVG,
        PNG,
        PDF;

        public static Format of(Path file) {
            return Arrays.stream(values())
                    .filter(format -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + format))
                    .findFirst()
                    .orElseThrow(() -> new InputException(file + ": a figure's name must end in .svg, .png or .pdf"));
        }
    }

    public Figure withoutCaption() {
        return new Figure(title, x, y, series, "");
    }

    public String toSvg() {
        FigurePainter painter = new FigurePainter(this);
        SvgCanvas canvas = new SvgCanvas(painter.height());
        painter.paint(canvas);
        return canvas.finish();
    }

    private byte[] toPng(Consumer<String> log) throws IOException {
        FigurePainter painter = new FigurePainter(this);
        try {
            PngCanvas canvas = new PngCanvas(painter.height());
            painter.paint(canvas);
            return canvas.finish(log);
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new IOException("Java cannot draw text here; install fontconfig and a font", noFonts);
        }
    }

    private byte[] toPdf(Consumer<String> log) throws IOException {
        FigurePainter painter = new FigurePainter(this);
        PdfCanvas canvas = new PdfCanvas(painter.height());
        painter.paint(canvas);
        return canvas.finish(log);
    }

    public void save(Path file, Consumer<String> log) throws IOException {
        byte[] content = switch (Format.of(file)) {
            case SVG -> toSvg().getBytes(UTF_8);
            case PNG -> toPng(log);
            case PDF -> toPdf(log);
        };
        ExperimentFolder.replace(file, out -> out.write(content));
    }

    /** Writes {@code name.svg} and {@code name.png}. A JDK without fonts gets a notice in place of the PNG. */
    public void save(ExperimentFolder folder, String name, Consumer<String> log) throws IOException {
        save(folder.path().resolve(name + ".svg"), log);
        byte[] png;
        try {
            png = toPng(log);
        } catch (IOException noFonts) {
            log.accept("left out " + name + ".png, as " + noFonts.getMessage());
            return;
        }
        folder.write(name + ".png", out -> out.write(png));
    }
}
