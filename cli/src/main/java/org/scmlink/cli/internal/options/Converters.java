package org.scmlink.cli.internal.options;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scmlink.analysis.internal.figure.Figure;
import org.scmlink.internal.text.Numbers;
import picocli.CommandLine;

/** Reads the values of options. */
public final class Converters {
    private Converters() {}

    private static CommandLine.TypeConversionException expected(String what, String text) {
        return new CommandLine.TypeConversionException("expected " + what + ", not " + text);
    }

    /** Every option of the type long is such a count. */
    public static Long count(String text) {
        return Numbers.count(text)
                .filter(count -> count > 0 && count <= 1e15)
                .orElseThrow(() -> expected("a whole number from 1 to 1e15, such as 1e6", text));
    }

    public static final class Rate implements CommandLine.ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return Numbers.decimal(text)
                    .map(BigDecimal::doubleValue)
                    .filter(rate -> rate >= 1 && rate <= 1e12)
                    .orElseThrow(() -> expected("1 to 1e12 uses a second, such as 1e6", text));
        }
    }

    public static final class Seconds implements CommandLine.ITypeConverter<Double> {
        private static final Pattern FORM = Pattern.compile("(.*?)\\s*(ms|s|min|m|h|)");

        @Override
        public Double convert(String text) {
            if (text.equalsIgnoreCase("forever")) {
                return Double.POSITIVE_INFINITY;
            }
            Matcher form = FORM.matcher(text);
            double amount = form.matches()
                    ? Numbers.decimal(form.group(1))
                            .map(BigDecimal::doubleValue)
                            .orElse(0.0)
                    : 0;
            if (amount <= 0) {
                throw expected("a time such as 500ms, 30s, 5m or 2h, or forever", text);
            }
            return amount
                    * switch (form.group(2)) {
                        case "ms" -> 1e-3;
                        case "min", "m" -> 60;
                        case "h" -> 3600;
                        default -> 1;
                    };
        }
    }

    public static final class Port implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return Numbers.count(text)
                    .filter(port -> port >= 0 && port <= 0xffff)
                    .orElseThrow(() -> expected("a port from 0 to 65535", text))
                    .intValue();
        }
    }

    public static Figure.Range range(String text) {
        double[] ends = Arrays.stream(text.replaceAll("[\\[\\]]", "").strip().split("\\s*(?:[:,\\s]|\\.\\.)\\s*"))
                .mapToDouble(
                        end -> Numbers.decimal(end).map(BigDecimal::doubleValue).orElse(Double.NaN))
                .toArray();
        if (ends.length != 2 || !(ends[0] < ends[1]) || Double.isInfinite(ends[1] - ends[0])) {
            throw expected("two rising numbers, such as 0:30 or 1e-10:1", text);
        }
        return new Figure.Range(ends[0], ends[1]);
    }
}
