package org.scmlink.analysis.internal.figure;

import java.util.List;

/**
 * One line of a figure.
 *
 * @param name the legend's entry, or empty for none
 * @param colour series with the same number share a colour and a marker
 */
public record Series(String name, int colour, Style style, List<Sample> samples) {
    /** How a series is drawn. */
    public enum Style {
        MEASURED("", new float[0]),
        /** A line without markers, for many samples. */
        TRACE("", new float[0]),
        /** A dot for each sample, and no line. */
        DOTS("", new float[0]),
        DECODED("after FEC (open markers)", new float[0]),
        BOUND("union bound", new float[] {6, 4}),
        ESTIMATE("union estimate", new float[] {7, 3, 1.5f, 3}),
        APPROXIMATION("approximation (Lemma 2)", new float[] {6, 4}),
        LOWER_BOUND("lower bound", new float[] {1.5f, 3}),
        LOWER_ESTIMATE("lower bound (estimate)", new float[] {7, 3, 1.5f, 3}),
        WRONG_PATTERN("given a wrong antenna (open markers)", new float[0]);

        final String meaning;

        @SuppressWarnings("ImmutableEnumChecker")
        final float[] dashes;

        Style(String meaning, float[] dashes) {
            this.meaning = meaning;
            this.dashes = dashes;
        }

        public boolean isTheory() {
            return dashes.length > 0;
        }
    }

    /** A value with its interval. On a log axis, a measured 0 is drawn as the upper limit {@code high}. */
    public record Sample(double x, double y, double low, double high) {
        public static Sample exact(double x, double y) {
            return new Sample(x, y, y, y);
        }
    }
}
