package org.scmlink.analysis.internal.figure;

import static org.scmlink.internal.kernel.Species.WIDTH;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Draws at four pixels a unit, enough for print. */
final class PngCanvas implements Canvas {
    private static final int SCALE = 4;

    private final BufferedImage image;
    private final Graphics2D graphics;
    private final Font usual = new Font(Font.SANS_SERIF, Font.PLAIN, TEXT_SIZE);
    private final Set<String> missing = new TreeSet<>();

    PngCanvas(int height) {
        image = new BufferedImage(SCALE * WIDTH, SCALE * height, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.scale(SCALE, SCALE);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, height);
    }

    @Override
    public void line(double[] xy, int rgb, double width, float[] dashes) {
        graphics.setColor(new Color(rgb));
        graphics.setStroke(new BasicStroke(
                (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.length == 0 ? null : dashes, 0));
        graphics.draw(path(xy));
    }

    @Override
    public void polygon(double[] xy, int fillRgb, int strokeRgb) {
        Path2D outline = path(xy);
        outline.closePath();
        graphics.setColor(new Color(fillRgb));
        graphics.fill(outline);
        graphics.setColor(new Color(strokeRgb));
        graphics.setStroke(new BasicStroke(1));
        graphics.draw(outline);
    }

    @Override
    public void text(String text, String exponent, double x, double y, Anchor anchor, boolean upright) {
        if (text.isEmpty()) {
            return;
        }
        TextLayout line = new TextLayout(inFonts(text).getIterator(), graphics.getFontRenderContext());
        // The layout is made for Helvetica, so a wider font is narrowed to fit.
        double squeeze = Math.min(1, TextWidth.of(text) / Math.max(1, line.getAdvance()));
        Font small = usual.deriveFont((float) EXPONENT_SIZE);
        float start = (float) (-anchor.lead
                * (line.getAdvance() + graphics.getFontMetrics(small).stringWidth(exponent)));
        AffineTransform saved = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(upright ? -Math.PI / 2 : 0);
        graphics.scale(squeeze, 1);
        graphics.setColor(Color.BLACK);
        line.draw(graphics, start, 0);
        graphics.setFont(small);
        graphics.drawString(exponent, start + line.getAdvance(), -EXPONENT_RISE);
        graphics.setTransform(saved);
    }

    /** Gives each letter a font that has it. One that no installed font has becomes a question mark. */
    private AttributedString inFonts(String text) {
        StringBuilder shown = new StringBuilder();
        List<Font> fonts = new ArrayList<>();
        text.codePoints().forEach(letter -> {
            Optional<Font> font = usual.canDisplay(letter)
                    ? Optional.of(usual)
                    : Arrays.stream(GraphicsEnvironment.getLocalGraphicsEnvironment()
                                    .getAllFonts())
                            .filter(other -> other.canDisplay(letter))
                            .findFirst()
                            .map(other -> other.deriveFont((float) TEXT_SIZE));
            if (font.isEmpty()) {
                missing.add(Character.toString(letter));
            }
            shown.appendCodePoint(font.isEmpty() ? '?' : letter);
            fonts.addAll(Collections.nCopies(shown.length() - fonts.size(), font.orElse(usual)));
        });
        AttributedString attributed = new AttributedString(shown.toString());
        IntStream.range(0, fonts.size())
                .forEach(at -> attributed.addAttribute(TextAttribute.FONT, fonts.get(at), at, at + 1));
        return attributed;
    }

    private static Path2D path(double[] xy) {
        Path2D path = new Path2D.Double();
        path.moveTo(xy[0], xy[1]);
        for (int i = 2; i < xy.length; i += 2) {
            path.lineTo(xy[i], xy[i + 1]);
        }
        return path;
    }

    byte[] finish(Consumer<String> log) throws IOException {
        if (!missing.isEmpty()) {
            log.accept("warning: no installed font has " + String.join(" ", missing)
                    + ", so ? stands there in the PNG; an SVG can show any character");
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }
}
