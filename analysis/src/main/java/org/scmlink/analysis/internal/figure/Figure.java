package org.scmlink.analysis.internal.figure;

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

    private Sheet sheet() {
        return new Sheet(List.of(this));
    }

    public String toSvg() {
        return sheet().toSvg();
    }

    public void save(Path file, Consumer<String> log) throws IOException {
        sheet().save(file, log);
    }

    /** Writes {@code name.svg} and {@code name.png}. A JDK without fonts gets a notice in place of the PNG. */
    public void save(ExperimentFolder folder, String name, Consumer<String> log) throws IOException {
        save(folder.path().resolve(name + ".svg"), log);
        byte[] png;
        try {
            png = sheet().toPng(log);
        } catch (IOException noFonts) {
            log.accept("left out " + name + ".png, as " + noFonts.getMessage());
            return;
        }
        folder.write(name + ".png", out -> out.write(png));
    }
}
