package org.scmlink.internal.text;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.scmlink.InputException;

/** Reads a long table with named columns row by row, as loggers and spreadsheets save one. */
public final class NamedTable implements Closeable {
    private static final int MOST_TITLE_LINES = 200;
    private static final int LONGEST_TITLE_LINE = 1 << 16;
    private static final List<String> DELIMITERS = List.of("\t", ";", ",", "|", " ");

    private final Path file;
    private final BufferedReader text;
    private List<String> names = List.of();
    private String delimiter = "";
    private Iterator<CSVRecord> rows = Collections.emptyIterator();
    private LongSupplier linesRead = () -> 0;
    private long headerLine;
    private List<String> cells = List.of();

    /** Passes over a title, up to the first line that has some name; {@code missing} says what to do if none has. */
    public NamedTable(Path file, Predicate<String> isWanted, String missing) throws IOException {
        this.file = file;
        text = TextFile.open(file);
        try {
            while (names.isEmpty()) {
                tryHeader(titleLine(missing), isWanted);
            }
        } catch (InputException | IOException e) {
            text.close();
            throw e;
        }
        CSVParser parser = CSVParser.parse(text, format());
        rows = parser.iterator();
        linesRead = parser::getCurrentLineNumber;
    }

    private String titleLine(String missing) throws IOException {
        StringBuilder line = new StringBuilder();
        int letter = text.read();
        if (letter < 0 || ++headerLine > MOST_TITLE_LINES) {
            throw new InputException(file + " has no header with " + missing);
        }
        for (; letter >= 0 && letter != '\n' && letter != '\r'; letter = text.read()) {
            if (letter == 0 || line.length() == LONGEST_TITLE_LINE) {
                throw new InputException(file + " is not text; save the table as CSV");
            }
            line.append((char) letter);
        }
        text.mark(1);
        if (letter == '\r' && text.read() != '\n') {
            text.reset();
        }
        // NumPy writes its header as a comment.
        return line.toString().replaceFirst("^[#%]\\s+|^#(?=\\w)", "");
    }

    private void tryHeader(String line, Predicate<String> isWanted) {
        for (String candidate : DELIMITERS) {
            delimiter = candidate;
            try (CSVParser parser = CSVParser.parse(line, format())) {
                List<String> found =
                        parser.stream().findFirst().map(this::cellsOf).orElse(List.of());
                // A title may speak of the wanted column, but not as the first of a few words.
                boolean isProse = candidate.equals(" ") && !found.isEmpty() && !isWanted.test(found.get(0));
                if (found.size() > 1 && !isProse && found.stream().anyMatch(isWanted)) {
                    names = found;
                    return;
                }
            } catch (IOException | UncheckedIOException strayQuote) {
                // It is a title, or has another delimiter.
            }
        }
    }

    private CSVFormat format() {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(!delimiter.isBlank())
                .setTrailingData(true)
                .setCommentMarker(null)
                .get();
    }

    private List<String> cellsOf(CSVRecord row) {
        List<String> all = new ArrayList<>(row.size());
        for (String cell : row.values()) {
            String plain = plain(cell);
            if (!plain.isEmpty() || !delimiter.equals(" ")) {
                all.add(plain);
            }
        }
        return all;
    }

    /** Without a spreadsheet's marks for text. */
    private static String plain(String cell) {
        String bare = cell.replace('\u00a0', ' ').replace('\u001a', ' ').strip();
        return bare.startsWith("=\"") || bare.startsWith("'") ? bare.replaceAll("^=?[\"']|[\"']$", "") : bare;
    }

    public List<String> names() {
        return names;
    }

    /** Moves to the next row that is neither empty, nor a comment, nor the header again. */
    public boolean next() throws IOException {
        try {
            while (rows.hasNext()) {
                cells = cellsOf(rows.next());
                boolean isRemark = !cells.isEmpty()
                        && (cells.get(0).startsWith("# ") || cells.get(0).equals("#"));
                if (!isRemark && !cells.equals(names) && !String.join("", cells).isEmpty()) {
                    requireFit();
                    return true;
                }
            }
            return false;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof org.apache.commons.csv.CSVException) {
                throw new InputException(file + " line " + line() + ": a quotation mark is never closed");
            }
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private void requireFit() {
        if (cells.size() > names.size()
                && !String.join("", cells.subList(names.size(), cells.size())).isEmpty()) {
            throw new InputException(
                    file + " line " + line() + " has " + cells.size() + " cells, but the header only " + names.size()
                            + (delimiter.equals(",") ? "; with decimal commas, part the cells by semicolons" : ""));
        }
    }

    /** Empty where the row ends early. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public long line() {
        return headerLine + linesRead.getAsLong();
    }

    /** What starts a message about a cell. */
    public String where(long line, int column) {
        return file + " line " + line + ", column " + (column + 1) + " (" + names.get(column) + ")";
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
