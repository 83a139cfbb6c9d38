package org.scmlink.analysis.internal.figure;

import static org.scmlink.internal.kernel.Species.WIDTH;

import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** Draws one page as wide as a journal's column, with its font embedded and its text as text. */
final class PdfCanvas implements Canvas {
    private static final float POINTS_PER_UNIT = 3.5f * 72 / WIDTH;

    /** It comes with PDFBox, and has Helvetica's widths and Greek letters. */
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final PDDocument document = new PDDocument();
    private final PDPageContentStream page;
    private final PDType0Font font;
    private final Set<String> missing = new TreeSet<>();

    PdfCanvas(int height) throws IOException {
        PDPage sheet = new PDPage(new PDRectangle(WIDTH * POINTS_PER_UNIT, height * POINTS_PER_UNIT));
        document.addPage(sheet);
        try (InputStream file = PDDocument.class.getResourceAsStream(FONT)) {
            font = PDType0Font.load(document, file);
        }
        page = new PDPageContentStream(document, sheet);
        page.transform(new Matrix(POINTS_PER_UNIT, 0, 0, -POINTS_PER_UNIT, 0, height * POINTS_PER_UNIT));
        page.setLineJoinStyle(1);
    }

    @Override
    public void line(double[] xy, int rgb, double width, float[] dashes) {
        Uncheck.run(() -> {
            trace(xy, rgb, width, dashes);
            page.stroke();
        });
    }

    @Override
    public void polygon(double[] xy, int fillRgb, int strokeRgb) {
        Uncheck.run(() -> {
            page.setNonStrokingColor(new Color(fillRgb));
            trace(xy, strokeRgb, 1, new float[0]);
            page.closeAndFillAndStroke();
        });
    }

    private void trace(double[] xy, int rgb, double width, float[] dashes) throws IOException {
        page.setStrokingColor(new Color(rgb));
        page.setLineWidth((float) width);
        page.setLineDashPattern(dashes, 0);
        page.moveTo((float) xy[0], (float) xy[1]);
        for (int i = 2; i < xy.length; i += 2) {
            page.lineTo((float) xy[i], (float) xy[i + 1]);
        }
    }

    @Override
    public void text(String given, String exponent, double x, double y, Anchor anchor, boolean upright) {
        Uncheck.run(() -> {
            String text = given.codePoints()
                    .mapToObj(Character::toString)
                    .map(this::drawable)
                    .collect(Collectors.joining());
            float lead = (float) anchor.lead
                    * (font.getStringWidth(text) * TEXT_SIZE + font.getStringWidth(exponent) * EXPONENT_SIZE)
                    / 1000;
            page.setNonStrokingColor(Color.BLACK);
            page.beginText();
            page.setTextMatrix(
                    upright
                            ? new Matrix(0, -1, -1, 0, (float) x, (float) y + lead)
                            : new Matrix(1, 0, 0, -1, (float) x - lead, (float) y));
            page.setFont(font, TEXT_SIZE);
            page.showText(text);
            page.setFont(font, EXPONENT_SIZE);
            page.setTextRise(EXPONENT_RISE);
            page.showText(exponent);
            page.setTextRise(0);
            page.endText();
        });
    }

    private String drawable(String letter) {
        try {
            font.encode(letter);
            return letter;
        } catch (IllegalArgumentException | IOException noGlyph) {
            missing.add(letter);
            return "?";
        }
    }

    byte[] finish(Consumer<String> log) throws IOException {
        if (!missing.isEmpty()) {
            log.accept("warning: the PDF's font lacks " + String.join(" ", missing)
                    + ", so ? stands there; an SVG can show any character");
        }
        try (document) {
            page.close();
            ByteArrayOutputStream pdf = new ByteArrayOutputStream();
            document.save(pdf);
            return pdf.toByteArray();
        }
    }
}
