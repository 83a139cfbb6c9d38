package org.scmlink.internal.text;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads numbers as people type them: {@code 1000000}, {@code 1e6} or {@code 1_000_000}. */
public final class Numbers {
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d[\\d_]{0,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");
    private static final Pattern INFINITY = Pattern.compile("(?i)\\+?\\.?inf(inity)?");

    private Numbers() {}

    public static Optional<BigDecimal> decimal(String text) {
        // Word processors turn a minus into U+2212.
        String plain = text.strip().replace('\u2212', '-');
        return DECIMAL.matcher(plain).matches()
                ? Optional.of(new BigDecimal(plain.replace("_", "")))
                : Optional.empty();
    }

    public static Optional<Long> count(String text) {
        return decimal(text).flatMap(Numbers::whole);
    }

    public static Optional<Long> whole(BigDecimal number) {
        try {
            return Optional.of(number.longValueExact());
        } catch (ArithmeticException notWhole) {
            return Optional.empty();
        }
    }

    /** Like {@link #plain}, with an exponent where that is much shorter: 1e12, 1e-9. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return plain(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        int exponent = exact.precision() - exact.scale() - 1;
        return exact.scale() <= -5 || exponent <= -4
                ? exact.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent
                : plain(value);
    }

    /** Turns Java's 3.5E9, which is text in YAML 1.1, into 3.5E+9. */
    public static String withSignedExponent(String number) {
        return number.contains("E-") ? number : number.replace("E", "E+");
    }

    public static boolean isInfinity(String text) {
        return INFINITY.matcher(text.strip()).matches();
    }

    /** Writes a number without a needless fraction: 20, 0.5, inf. */
    public static String plain(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
