package org.scmlink.analysis.internal.figure;

/** What a figure is drawn on. Coordinates are in units from the top left. */
interface Canvas {
    enum Anchor {
        START(0),
        MIDDLE(0.5),
        END(1);

        /** The share of a text's width that lies before its position. */
        final double lead;

        Anchor(double lead) {
            this.lead = lead;
        }
    }

    /** Figures are this wide. At a journal's column of 3.5 inches, their text is 7.8 points. */
    int WIDTH = 420;

    int TEXT_SIZE = 13;
    int EXPONENT_SIZE = 10;
    int EXPONENT_RISE = 5;

    /** {@code xy} holds x and y in turn. */
    void line(double[] xy, int rgb, double width, float[] dashes);

    void polygon(double[] xy, int fillRgb, int strokeRgb);

    /** {@code exponent} is raised after the text; upright text reads from bottom to top. */
    void text(String text, String exponent, double x, double y, Anchor anchor, boolean upright);

    default void text(String text, double x, double y, Anchor anchor) {
        text(text, "", x, y, anchor, false);
    }

    default void segment(double x1, double y1, double x2, double y2, int rgb, double width) {
        line(new double[] {x1, y1, x2, y2}, rgb, width, new float[0]);
    }
}
