package org.scmlink.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.InputException;

/**
 * Rows of numbers that a user gave, each cell still as typed, so that {@code 0011} keeps its zeros.
 *
 * @param header the names of the columns, if the table has them
 */
public record NumberTable(List<String> header, List<Row> rows) {
    /** A cell is a bracketed pair, or runs up to a separator; spaces around a sign belong to a complex number. */
    private static final Pattern CELL = Pattern.compile("\\([^()]*\\)|[^\\s,;\\[\\]]+(?:\\s+[+-]\\s+[^\\s,;\\[\\]]+)?");

    private static final Pattern REAL_PART = Pattern.compile("(?i)(?:^|[^a-z])(?:re|real|i)(?:[^a-z]|$)");
    private static final Pattern IMAGINARY_PART =
            Pattern.compile("(?i)(?:^|[^a-z])(?:im|imag|imaginary|q)(?:[^a-z]|$)");

    /** {@code where} names the row in messages. */
    public record Row(List<String> cells, String where) {}

    /** The cells of a line that is parted by spaces, commas or brackets. */
    public static List<String> cells(String line) {
        return CELL.matcher(line).results().map(MatchResult::group).toList();
    }

    public static NumberTable of(List<List<String>> rows) {
        return new NumberTable(
                List.of(),
                IntStream.range(0, rows.size())
                        .mapToObj(index -> new Row(rows.get(index), "row " + (index + 1)))
                        .toList());
    }

    /** Reads rows parted by semicolons, or else by commas; empty if the text is not all numbers. */
    public static Optional<NumberTable> inline(String text) {
        List<List<String>> rows = Arrays.stream(text.split(text.contains(";") ? ";" : ",(?![^()]*\\))"))
                .map(NumberTable::cells)
                .filter(row -> !row.isEmpty())
                .toList();
        return rows.stream()
                        .flatMap(List::stream)
                        .allMatch(cell -> ComplexText.parse(cell).isPresent())
                ? Optional.of(of(rows))
                : Optional.empty();
    }

    /** Whether the header marks the columns as real and imaginary parts. */
    public boolean namesParts() {
        return !columns(IMAGINARY_PART).isEmpty()
                && columns(REAL_PART).size() == columns(IMAGINARY_PART).size();
    }

    private List<Integer> columns(Pattern name) {
        return IntStream.range(0, header.size())
                .filter(column -> name.matcher(header.get(column)).find())
                .boxed()
                .toList();
    }

    /** The rows as numbers, all of one length. Columns that the header marks as two parts make one number. */
    public Complex[][] numbers(Function<String, InputException> error) {
        int width = namesParts() ? header.size() : rows.get(0).cells().size();
        List<Integer> real = columns(REAL_PART);
        List<Integer> imaginary = columns(IMAGINARY_PART);
        boolean paired = namesParts();
        if (paired && 2 * real.size() != width) {
            throw error.apply(
                    "has columns that are neither a real nor an imaginary part: " + String.join(", ", header));
        }
        Complex[][] numbers = new Complex[rows.size()][];
        for (int index = 0; index < numbers.length; index++) {
            Row row = rows.get(index);
            if (row.cells().size() != width) {
                throw error.apply(
                        "has " + row.cells().size() + " numbers in " + row.where() + ", but " + width + " before");
            }
            Complex[] cells = row.cells().stream()
                    .map(cell -> ComplexText.parse(cell)
                            .filter(number -> Float.isFinite((float) number.abs()))
                            .orElseThrow(() -> error.apply("holds " + (cell.isEmpty() ? "an empty cell" : cell) + " in "
                                    + row.where() + ", which is not a finite number such as 0.7-0.7j")))
                    .toArray(Complex[]::new);
            numbers[index] = paired
                    ? IntStream.range(0, real.size())
                            .mapToObj(pair -> cells[real.get(pair)].add(cells[imaginary.get(pair)].multiply(Complex.I)))
                            .toArray(Complex[]::new)
                    : cells;
        }
        return numbers;
    }
}
