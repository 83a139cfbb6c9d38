package org.scmlink.analysis.internal.figure;

import static org.scmlink.internal.kernel.Species.WIDTH;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Draws SVG whose text stays text, so that it can be searched and edited. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(int height) {
        append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"%d\">",
                WIDTH * 4 / 3, height * 4 / 3, WIDTH, height, TEXT_SIZE);
        append("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>");
    }

    @Override
    public void line(double[] xy, int rgb, double width, float[] dashes) {
        String pattern = dashes.length == 0 ? "none" : Arrays.toString(dashes).replaceAll("[\\[\\]]", "");
        append(
                "<polyline points=\"%s\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.2f\" stroke-dasharray=\"%s\" stroke-linejoin=\"round\"/>",
                points(xy), rgb, width, pattern);
    }

    @Override
    public void polygon(double[] xy, int fillRgb, int strokeRgb) {
        append("<polygon points=\"%s\" fill=\"#%06x\" stroke=\"#%06x\"/>", points(xy), fillRgb, strokeRgb);
    }

    @Override
    public void text(String text, String exponent, double x, double y, Anchor anchor, boolean upright) {
        append(
                "<text transform=\"translate(%.1f %.1f)%s\" text-anchor=\"%s\">%s%s</text>",
                x,
                y,
                upright ? " rotate(-90)" : "",
                anchor.name().toLowerCase(Locale.ROOT),
                Markup.escape(text),
                exponent.isEmpty()
                        ? ""
                        : "<tspan dy=\"-%s\" font-size=\"%s\">%s</tspan>"
                                .formatted(EXPONENT_RISE, EXPONENT_SIZE, exponent));
    }

    private static String points(double[] xy) {
        return Arrays.stream(xy)
                .mapToObj(value -> Double.toString(Math.round(10 * value) / 10.0))
                .collect(Collectors.joining(" "));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void append(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    String finish() {
        return svg + "</svg>\n";
    }
}
