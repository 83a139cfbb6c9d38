package org.scmlink.analysis.internal.grid;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Units;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.ScenarioReader;

/**
 * A scenario key and the values that a grid gives it.
 *
 * @param warnings about what was typed
 */
public record Axis(Key key, List<Value> values, List<String> warnings) {
    /** A value as typed and as read; {@code position} is its place along a curve. */
    public record Value(Key key, String text, Entry entry, double position) {}

    /** Reads {@code KEY=START:STEP:END} or {@code KEY=a,b,c}, also in MATLAB's brackets; a list may hold ranges. */
    public static Axis parse(String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw problem(text, "expected KEY=START:STEP:END or KEY=a,b,c");
        }
        Key key = ScenarioKeys.assigned(text, "--vary");
        List<String> texts = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (String item : ValueList.split(key, sides[1].strip())) {
            if (item.isBlank()) {
                throw problem(text, "a value is missing");
            }
            texts.addAll(
                    item.contains(":") && isNumeric(key) && !ValueList.isTable(item)
                            ? range(key, text, item, warnings)
                            : List.of(item.strip()));
            if (texts.size() > Grid.MAX_POINTS) {
                throw Grid.tooLarge();
            }
        }
        boolean hasTables = texts.stream().anyMatch(ValueList::isTable);
        String hint = key.takesTable() && isNumeric(key) && !hasTables && sides[1].contains(";")
                ? "; write a lone matrix as [[a,b],[c,d]]"
                : "";
        if (Set.copyOf(texts).size() < texts.size()) {
            throw problem(text, "a value is given twice" + hint);
        }
        if (!hint.isEmpty()) {
            warnings.add("warning: --vary " + text + " is taken as " + texts.size() + " values" + hint);
        }
        return new Axis(
                key,
                IntStream.range(0, texts.size())
                        .mapToObj(index -> value(key, texts.get(index), index, hasTables))
                        .toList(),
                warnings);
    }

    private static Value value(Key key, String text, int index, boolean hasTables) {
        return new Value(
                key,
                text,
                ScenarioReader.value(key, text, "--vary"),
                isNumeric(key) && !hasTables
                        ? Units.amount(key.leaf(), text)
                                .map(BigDecimal::doubleValue)
                                .orElse(Double.POSITIVE_INFINITY)
                        : index);
    }

    private static List<String> range(Key key, String text, String item, List<String> warnings) {
        List<String> typed = List.of(item.split(":", -1));
        List<BigDecimal> parts = typed.stream()
                .map(part -> Units.amount(key.leaf(), part)
                        .orElseThrow(() -> problem(text, "\"" + part + "\" in a range is not a number")))
                .toList();
        if (parts.size() != 3) {
            throw problem(
                    text,
                    "a range is START:STEP:END, such as "
                            + (parts.size() == 2 ? typed.get(0) + ":1:" + typed.get(1) : "0:2:30"));
        }
        BigDecimal start = parts.get(0);
        BigDecimal step = parts.get(1);
        BigDecimal width = parts.get(2).subtract(start);
        BigDecimal swappedWidth = step.subtract(start);
        boolean swappedFits = parts.get(2).signum() != 0
                && swappedWidth.divideToIntegralValue(parts.get(2)).signum() > 0;
        String swapped = swappedFits
                ? "; a range is START:STEP:END, so did you mean "
                        + String.join(":", typed.get(0), typed.get(2), typed.get(1)) + "?"
                : "";
        if (step.signum() == 0 || width.signum() * step.signum() < 0) {
            throw problem(text, "a step of " + step + " never gets from " + start + " to " + parts.get(2) + swapped);
        }
        BigDecimal steps = width.divideToIntegralValue(step);
        if (steps.compareTo(BigDecimal.valueOf(Grid.MAX_POINTS)) >= 0) {
            throw Grid.tooLarge();
        }
        if (steps.signum() == 0 && (width.signum() != 0 || swappedFits)) {
            warnings.add("warning: --vary " + key + "=" + item + " is only one point" + swapped);
        } else if (swappedFits
                && width.remainder(step).signum() != 0
                && swappedWidth.remainder(parts.get(2)).signum() == 0) {
            warnings.add("warning: --vary " + key + "=" + item + " misses its end" + swapped);
        }
        return IntStream.rangeClosed(0, steps.intValue())
                .mapToObj(index -> start.add(step.multiply(BigDecimal.valueOf(index)))
                        .stripTrailingZeros()
                        .toPlainString())
                .toList();
    }

    private static InputException problem(String text, String cause) {
        return new InputException("--vary " + text + ": " + cause);
    }

    public static boolean isSnr(Key key) {
        return key.usual() == ChannelSettings.SNR_DB;
    }

    /** Whether a key's values have a place on a number line. */
    public static boolean isNumeric(Key key) {
        return key instanceof CountKey || key instanceof NumberKey;
    }

    /** Whether a key for numbers has been given matrices, which have no such place. */
    boolean hasMatrices() {
        return isNumeric(key) && values.stream().map(Value::text).anyMatch(ValueList::isTable);
    }

    /** Puts last the key that curves run along: the SNR if it is varied, else the last numeric key, else the last. */
    public static Comparator<Key> alongLast() {
        return Comparator.comparing(Axis::isSnr).thenComparing(Axis::isNumeric);
    }
}
