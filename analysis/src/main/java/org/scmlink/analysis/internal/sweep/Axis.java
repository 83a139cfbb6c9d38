package org.scmlink.analysis.internal.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.scmlink.InputException;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Numbers;

/** A scenario key and the values that a grid gives it. */
public record Axis(Key key, List<String> values) {
    /** Reads {@code KEY=START:STEP:END} or {@code KEY=a,b,c}; a list may hold ranges. */
    public static Axis parse(String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw problem(text, "expected KEY=START:STEP:END or KEY=a,b,c");
        }
        Key key = Key.named(sides[0].strip(), "--vary");
        List<String> values = new ArrayList<>();
        // Commas inside brackets belong to a list of codewords.
        for (String item : sides[1].split(",(?![^\\[]*])", -1)) {
            if (item.isBlank()) {
                throw problem(text, "a value is missing");
            }
            values.addAll(item.contains(":") && !item.contains("[") ? range(text, item) : List.of(item.strip()));
            if (values.size() > Grid.MAX_POINTS) {
                throw Grid.tooLarge();
            }
        }
        if (Set.copyOf(values).size() < values.size()) {
            throw problem(text, "a value is given twice");
        }
        return new Axis(key, List.copyOf(values));
    }

    private static List<String> range(String text, String item) {
        List<BigDecimal> parts = Arrays.stream(item.split(":", -1))
                .map(part -> Numbers.decimal(part)
                        .orElseThrow(() -> problem(text, "\"" + part + "\" in a range is not a number")))
                .toList();
        if (parts.size() != 3) {
            throw problem(text, "a range is START:STEP:END, such as 0:2:30");
        }
        BigDecimal step = parts.get(1);
        BigDecimal width = parts.get(2).subtract(parts.get(0));
        if (step.signum() == 0 || width.signum() * step.signum() < 0) {
            throw problem(text, "a step of " + step + " never gets from " + parts.get(0) + " to " + parts.get(2));
        }
        BigDecimal steps = width.divideToIntegralValue(step);
        if (steps.compareTo(BigDecimal.valueOf(Grid.MAX_POINTS)) >= 0) {
            throw Grid.tooLarge();
        }
        return IntStream.rangeClosed(0, steps.intValue())
                .mapToObj(index -> parts.get(0)
                        .add(step.multiply(BigDecimal.valueOf(index)))
                        .stripTrailingZeros()
                        .toPlainString())
                .toList();
    }

    private static InputException problem(String text, String cause) {
        return new InputException("--vary " + text + ": " + cause);
    }

    public boolean isSnr() {
        return key == Key.SNR_DB || key == Key.EBN0_DB;
    }

    /** Whether the values have a place on a number line. */
    public boolean isNumeric() {
        return key != Key.OFFSET
                && key != Key.CODEWORDS
                && (isSnr()
                        || values.stream()
                                .allMatch(value -> Numbers.decimal(value).isPresent()));
    }
}
