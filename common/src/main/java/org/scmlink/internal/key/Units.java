package org.scmlink.internal.key;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scmlink.internal.text.Numbers;

/** Reads a number that may be followed by the unit in which its key's name ends: {@code 20 dB}, {@code 3.5 GHz}. */
public final class Units {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*?[\\d.])\\s*([a-zA-Zµμ/]+)");

    /** By the end of a key's name, the power of ten of each unit. */
    private static final Map<String, Map<String, Integer>> POWERS = Map.ofEntries(
            Map.entry("db", Map.of("db", 0)),
            Map.entry("uses", Map.of("uses", 0, "use", 0)),
            Map.entry("period", Map.of("uses", 0)),
            Map.entry("bits", Map.of("bits", 0, "bit", 0)),
            Map.entry("bytes", Map.of("bytes", 0, "kb", 3, "mb", 6)),
            Map.entry("prefix", Map.of("samples", 0)),
            Map.entry("hz", Map.of("hz", 0, "khz", 3, "mhz", 6, "ghz", 9)),
            Map.entry("ns", Map.of("ns", 0, "us", 3, "µs", 3, "μs", 3, "ms", 6)),
            Map.entry("ms", Map.of("us", -3, "µs", -3, "μs", -3, "ms", 0, "s", 3)),
            Map.entry("s", Map.of("ms", -3, "s", 0)),
            Map.entry("kmh", Map.of("km/h", 0, "kmh", 0, "kph", 0)));

    private Units() {}

    public static Optional<BigDecimal> amount(String keyName, String text) {
        String[] fraction = text.split("/", -1);
        if (keyName.endsWith("rate") && fraction.length == 2) {
            return Numbers.decimal(fraction[1])
                    .filter(below -> below.signum() != 0)
                    .flatMap(below ->
                            Numbers.decimal(fraction[0]).map(above -> above.divide(below, MathContext.DECIMAL128)));
        }
        Matcher parts = WITH_UNIT.matcher(text.strip());
        if (!parts.matches()) {
            return Numbers.decimal(text);
        }
        Integer power = units(keyName).get(parts.group(2).toLowerCase(Locale.ROOT));
        return power == null
                ? Optional.empty()
                : Numbers.decimal(parts.group(1)).map(number -> number.scaleByPowerOfTen(power));
    }

    public static boolean isInfinity(String keyName, String text) {
        return Numbers.isInfinity(units(keyName).containsKey("db") ? text.replaceFirst("(?i)db$", "") : text);
    }

    private static Map<String, Integer> units(String keyName) {
        return POWERS.getOrDefault(keyName.substring(keyName.lastIndexOf('_') + 1), Map.of());
    }

    /** The end of an error message about a value that looks like several. */
    static String listHint(Key key, String text) {
        if (text.matches("[-+]?\\d+,\\d+")) {
            return "; write a fraction with a point, or sweep over several values with --vary " + key + "=" + text;
        }
        return text.matches("\\[.*|.*\\d\\s*[,:\\s]\\s*[-+]?\\d.*")
                ? "; a scenario holds one value, so sweep over several with --vary '" + key + "=" + text + "'"
                : "";
    }
}
