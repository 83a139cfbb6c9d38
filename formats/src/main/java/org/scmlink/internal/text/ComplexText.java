package org.scmlink.internal.text;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;

/** Complex numbers as Python, NumPy, MATLAB, Octave and spreadsheets write them. */
public final class ComplexText {
    private static final String UNSIGNED = "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?";
    private static final Pattern REAL = Pattern.compile("[+-]?" + UNSIGNED);
    private static final Pattern ALGEBRAIC =
            Pattern.compile("(?:([+-]?" + UNSIGNED + ")(?=[+-]))?\\+?([+-]?)(" + UNSIGNED + ")?\\*?[ij]");
    private static final Pattern PAIR = Pattern.compile("([+-]?" + UNSIGNED + "),([+-]?" + UNSIGNED + ")");
    private static final Pattern IGNORED = Pattern.compile("^\\(|\\)$|\\s+(?=[+-])|(?<=[+\\-,])\\s+");

    private ComplexText() {}

    public static Optional<Complex> parse(String text) {
        String bare = IGNORED.matcher(text.strip().replace('\u2212', '-').toLowerCase(Locale.ROOT))
                .replaceAll("");
        if (REAL.matcher(bare).matches()) {
            // In a spreadsheet, (1.5) means -1.5.
            return text.strip().startsWith("(") ? Optional.empty() : Optional.of(new Complex(Double.parseDouble(bare)));
        }
        Matcher pair = PAIR.matcher(bare);
        if (text.strip().startsWith("(") && pair.matches()) {
            return Optional.of(new Complex(Double.parseDouble(pair.group(1)), Double.parseDouble(pair.group(2))));
        }
        Matcher sum = ALGEBRAIC.matcher(bare);
        return sum.matches()
                ? Optional.of(new Complex(
                        Double.parseDouble(Objects.requireNonNullElse(sum.group(1), "0")),
                        Double.parseDouble(sum.group(2) + Objects.requireNonNullElse(sum.group(3), "1"))))
                : Optional.empty();
    }

    /** To the precision of a sample, which reads back as the same floats. */
    public static String format(double re, double im) {
        return im == 0 ? part(re) : (re == 0 ? "" : part(re) + (im > 0 ? "+" : "")) + part(im) + "j";
    }

    private static String part(double value) {
        return Numbers.brief(Double.parseDouble(Float.toString((float) value)));
    }
}
