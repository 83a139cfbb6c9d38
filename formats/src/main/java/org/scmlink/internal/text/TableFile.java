package org.scmlink.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.scmlink.InputException;

/** Reads a table of numbers as spreadsheets, pandas, NumPy and Octave save one. */
public final class TableFile {
    private static final int MOST_MIB = 64;
    private static final Pattern REMARK = Pattern.compile("(?i)\\s*\"?((?!#N/A|#[A-Z/0]+[!?])[#%].*|```.*|sep=.\"?)");
    private static final Pattern ONLY_SEPARATORS = Pattern.compile("[\\s,;|\"'\\[\\]]*");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final Pattern BRACKETED = Pattern.compile("\\([^()]*\\)|\"[^\"]*\"");
    private static final Pattern INDEX_NAME = Pattern.compile("(?i)|index|label|bits|row|no\\.?|#");

    private final Path file;
    private final List<NumberTable.Row> rows = new ArrayList<>();
    private List<String> header = List.of();

    private TableFile(Path file) {
        this.file = file;
    }

    public static NumberTable read(Path file) {
        String text = TextFile.read(file, "table", MOST_MIB).replace('\u00a0', ' ');
        if (text.indexOf(0) >= 0 || text.startsWith("PK\u0003")) {
            throw new InputException(file + " is not text; save the table as CSV");
        }
        TableFile table = new TableFile(file);
        List<String> lines = text.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            table.add(lines.get(index), file + " line " + (index + 1));
        }
        return table.withoutIndex();
    }

    private void add(String line, String where) {
        if (ONLY_SEPARATORS.matcher(line).matches()) {
            return;
        }
        if (REMARK.matcher(line).matches()) {
            // NumPy writes its header as a comment.
            List<String> names = NumberTable.cells(line.replaceFirst("[#%]", ""));
            header = rows.isEmpty() && new NumberTable(names, rows).namesParts() ? names : header;
            return;
        }
        List<String> cells = split(line, where);
        if (rows.isEmpty() && isHeading(cells)) {
            // A row of units may follow the names.
            header = new NumberTable(header, rows).namesParts() ? header : cells;
        } else {
            rows.add(new NumberTable.Row(cells, where));
        }
    }

    /** A line of names or a title. One that starts with a number, or holds only numbers after its first cell, is spoilt data. */
    private static boolean isHeading(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        if (filled.isEmpty()
                || filled.get(0).matches("(?i)[-+\u2212(~<>]*([\\p{Nd}.].*|[1]?j|nan|inf|true|false|n/a|null|#.+)")) {
            return false;
        }
        return cells.size() == 1
                || INDEX_NAME.matcher(cells.get(0)).matches()
                || !cells.stream().skip(1).allMatch(cell -> cell.matches("[-+(]*[\\d.].*"));
    }

    private static List<String> split(String line, String where) {
        String outside = BRACKETED.matcher(line).replaceAll("_");
        Optional<String> delimiter = Stream.of("\t", ";", "|", ",")
                .filter(outside.replaceFirst(";\\s*$", "")::contains)
                .findFirst();
        if (delimiter.isEmpty() || line.contains("[")) {
            return NumberTable.cells(
                    line.replaceAll("[\"']", line.matches("\\s*\"[^\"\\s]*,[^\"\\s]*\"\\s*") ? "" : " "));
        }
        try (CSVParser parser = CSVParser.parse(
                line,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(delimiter.get())
                        .setIgnoreSurroundingSpaces(true)
                        .setTrim(true)
                        .get())) {
            List<String> cells = new ArrayList<>(parser.getRecords().get(0).toList());
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            return cells.stream().map(TableFile::plain).toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(where + ": a quotation mark is out of place");
        }
    }

    /** Without a spreadsheet's marks for text, and with a decimal point. */
    private static String plain(String cell) {
        String bare = cell.replaceAll("^=?[\"']|[\"']$", "");
        return bare.startsWith("(") ? bare : DECIMAL_COMMA.matcher(bare).replaceAll(".");
    }

    /** Drops empty leading columns, and the row and column numbers that pandas adds. */
    private NumberTable withoutIndex() {
        if (rows.isEmpty()) {
            throw new InputException(file + " holds no rows of numbers");
        }
        while (rows.stream()
                .allMatch(row -> !row.cells().isEmpty() && row.cells().get(0).isEmpty())) {
            dropFirstColumn();
        }
        List<String> first = rows.get(0).cells();
        boolean hasIndex = first.size() > 1 && first.get(0).isEmpty();
        List<String> names = first.subList(hasIndex ? 1 : 0, first.size());
        // Tables have 2^n rows, so one more can only be a header.
        boolean isSpare = hasIndex || (rows.size() > 2 && Integer.bitCount(rows.size() - 1) == 1);
        if (header.isEmpty()
                && isSpare
                && IntStream.range(0, names.size())
                        .allMatch(column -> names.get(column).equals(Integer.toString(column)))) {
            header = rows.remove(0).cells();
        }
        if (header.size() > 1
                && INDEX_NAME.matcher(header.get(0)).matches()
                && rows.stream().allMatch(row -> row.cells().size() == header.size())) {
            requireCounting();
            dropFirstColumn();
        }
        requireColumnsInOrder();
        return new NumberTable(header, List.copyOf(rows));
    }

    /**
     * Columns are antennas in the order of the file, so names such as a2, a1 must not be passed over. A matrix may be listed
     * by rows, as h11, h12, or by columns, as h11, h21.
     */
    private void requireColumnsInOrder() {
        if (header.isEmpty() || !header.stream().allMatch(name -> name.matches("\\D+\\d{1,3}\\D*"))) {
            return;
        }
        Collection<List<String>> series = header.stream()
                .collect(Collectors.groupingBy(
                        name -> name.replaceAll("\\d", ""),
                        Collectors.mapping(name -> name.replaceAll("\\D", ""), Collectors.toList())))
                .values();
        List<String> numbers = series.iterator().next();
        boolean byColumns = numbers.stream().allMatch(number -> number.matches("\\d\\d"))
                && isRising(numbers.stream().map(number -> number.substring(1) + number.charAt(0)));
        boolean areAntennas = series.size() == 1 || (series.size() == 2 && new NumberTable(header, rows).namesParts());
        if (areAntennas && (!series.stream().allMatch(numbers::equals) || !(byColumns || isRising(numbers.stream())))) {
            throw new InputException(
                    file + ": the columns " + String.join(", ", header) + " are not in rising order; sort them");
        }
    }

    private static boolean isRising(Stream<String> digits) {
        List<Integer> numbers = digits.map(Integer::valueOf).toList();
        return numbers.equals(numbers.stream().sorted().toList());
    }

    /** Rows are taken in the order of the file, so an index that says otherwise must not be dropped. */
    private void requireCounting() {
        int bits = Integer.numberOfTrailingZeros(rows.size());
        List<String> labels = rows.stream().map(row -> row.cells().get(0)).toList();
        List<IntFunction<String>> forms = List.of(
                Integer::toString,
                row -> Integer.toString(row + 1),
                Integer::toBinaryString,
                row -> Integer.toBinaryString((1 << bits) | row).substring(1));
        if (forms.stream()
                .noneMatch(form -> IntStream.range(0, labels.size())
                        .allMatch(row -> labels.get(row).equals(form.apply(row))))) {
            throw new InputException(
                    file + ": the first column numbers the rows, but not in rising order; sort them by it");
        }
    }

    private void dropFirstColumn() {
        header = header.size() > 1 ? header.subList(1, header.size()) : header;
        rows.replaceAll(
                row -> new NumberTable.Row(row.cells().subList(1, row.cells().size()), row.where()));
    }
}
