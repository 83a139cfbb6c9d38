package org.scmlink.analysis.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.scmlink.analysis.internal.sweep.ExperimentFolder;
import org.scmlink.internal.Json;
import org.scmlink.internal.scenario.Numbers;

/** Writes rows as {@code results.csv} and {@code results.json}, both flat enough for pandas and MATLAB. */
public final class ResultFiles {
    private static final int FORMAT_VERSION = 1;

    private ResultFiles() {}

    public static void save(ExperimentFolder folder, List<Map<String, Object>> rows) throws IOException {
        Set<String> columns = new LinkedHashSet<>();
        rows.forEach(row -> columns.addAll(row.keySet()));
        // The long one goes last.
        columns.remove("scenario");
        columns.addAll(List.of("format_version", "scenario"));
        StringBuilder csv = new StringBuilder(String.join(",", columns)).append('\n');
        StringJoiner json = new StringJoiner(",\n", "[\n", "\n]\n");
        for (Map<String, Object> row : rows) {
            // MATLAB makes a struct array only of objects that have the same fields.
            Map<String, Object> full = new LinkedHashMap<>();
            columns.forEach(column -> full.put(column, row.getOrDefault(column, Double.NaN)));
            full.put("format_version", FORMAT_VERSION);
            csv.append(full.values().stream().map(ResultFiles::cell).collect(Collectors.joining(",")))
                    .append('\n');
            json.add(Json.write(full));
        }
        folder.write("results.csv", csv.toString().getBytes(UTF_8));
        folder.write("results.json", json.toString().getBytes(UTF_8));
    }

    private static String cell(Object value) {
        if (value instanceof Double number && !Double.isFinite(number)) {
            return number.isNaN() ? "" : Numbers.plain(number);
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        String text = value instanceof String plain ? plain : Json.write(value);
        // A spreadsheet would run a cell that starts like a formula.
        String inert = text.matches("(?s)\\s*[=+\\-@].*") ? "'" + text : text;
        return '"' + inert.replace("\"", "\"\"") + '"';
    }
}
