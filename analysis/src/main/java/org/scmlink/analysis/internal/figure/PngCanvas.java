package org.scmlink.analysis.internal.figure;

import static org.scmlink.internal.kernel.Species.WIDTH;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.scmlink.channel.internal.settings.Anchor;

/** Draws at four pixels a unit, enough for print. */
final class PngCanvas implements Canvas {
    private static final int SCALE = 4;

    private final BufferedImage image;
    private final Graphics2D graphics;
    private final Font font = new Font(Font.SANS_SERIF, Font.PLAIN, TEXT_SIZE);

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
        // The layout is made for Helvetica, so a wider font is narrowed to fit.
        double squeeze = Math.min(
                1,
                TextWidth.of(text) / Math.max(1, graphics.getFontMetrics(font).stringWidth(text)));
        Font small = font.deriveFont((float) EXPONENT_SIZE);
        int textWidth = graphics.getFontMetrics(font).stringWidth(text);
        float start = (float)
                (-anchor.lead * (textWidth + graphics.getFontMetrics(small).stringWidth(exponent)));
        AffineTransform saved = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(upright ? -Math.PI / 2 : 0);
        graphics.scale(squeeze, 1);
        graphics.setColor(Color.BLACK);
        graphics.setFont(font);
        graphics.drawString(text, start, 0);
        graphics.setFont(small);
        graphics.drawString(exponent, start + textWidth, -EXPONENT_RISE);
        graphics.setTransform(saved);
    }

    private static Path2D path(double[] xy) {
        Path2D path = new Path2D.Double();
        path.moveTo(xy[0], xy[1]);
        for (int i = 2; i < xy.length; i += 2) {
            path.lineTo(xy[i], xy[i + 1]);
        }
        return path;
    }

    byte[] finish() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }
}
