package org.scmlink.analysis.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.io.function.Uncheck;
import org.scmlink.internal.text.Json;

/** Writes rows as CSV, JSON and MAT files, all flat enough for pandas, Octave and MATLAB. No file is held in memory. */
public final class ResultFiles {
    public static final String JSON = "results.json";
    public static final int FORMAT_VERSION = 1;

    private static final Pattern FORMULA = Pattern.compile("(?s)(?!-inf$)\\s*[=+\\-@].*");

    private ResultFiles() {}

    public static void save(ExperimentFolder folder, Stream<ObjectNode> rows) throws IOException {
        Path draft = folder.path().resolve("results.rows.tmp");
        try {
            Set<String> columns = new LinkedHashSet<>();
            ExperimentFolder.replace(
                    draft,
                    out -> writeArray(
                            out, rows.peek(row -> row.fieldNames().forEachRemaining(columns::add))::forEachOrdered));
            // The long one goes last.
            columns.remove("scenario");
            columns.addAll(List.of("format_version", "scenario"));
            folder.write(
                    JSON,
                    out -> writeArray(out, write -> Json.forEach(draft, row -> write.accept(full(row, columns)))));
            folder.write(
                    "results.csv", out -> writeCsv(out, columns, folder.path().resolve(JSON)));
            folder.write("results.mat", out -> MatColumns.write(folder.path().resolve(JSON), out));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private interface Rows {
        void forEach(Consumer<ObjectNode> action) throws IOException;
    }

    private static void writeArray(OutputStream out, Rows rows) throws IOException {
        AtomicReference<String> separator = new AtomicReference<>("\n");
        out.write('[');
        rows.forEach(
                row -> Uncheck.run(() -> out.write((separator.getAndSet(",\n") + Json.write(row)).getBytes(UTF_8))));
        out.write("\n]\n".getBytes(UTF_8));
    }

    /** MATLAB makes a struct array only of objects that have the same fields. */
    private static ObjectNode full(ObjectNode row, Set<String> columns) {
        ObjectNode full = Json.object();
        columns.forEach(column -> full.set(column, row.get(column)));
        return full.put("format_version", FORMAT_VERSION);
    }

    private static void writeCsv(OutputStream out, Set<String> columns, Path rows) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                new BufferedWriter(new OutputStreamWriter(out, UTF_8)),
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord(columns);
        Json.forEach(
                rows,
                row -> Uncheck.run(() -> csv.printRecord(
                        columns.stream().map(column -> cell(row.path(column))).toList())));
        csv.flush();
    }

    private static String cell(JsonNode value) {
        String text = text(value);
        // A spreadsheet would run a cell that starts like a formula.
        return value.isTextual() && FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    static String text(JsonNode value) {
        return value.isNull() ? "" : value.isValueNode() ? value.asText() : Json.write(value);
    }
}
