package org.scmlink.analysis.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Writer;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Turns result rows into a MAT file with one column variable for each field: numbers as doubles, and text in cells. */
final class MatColumns {
    /** Whole numbers past this, such as seeds, would be rounded as doubles. */
    private static final long LARGEST_EXACT = 1L << 53;

    private MatColumns() {}

    static void write(Path rows, OutputStream out) throws IOException {
        Map<String, Column> columns = new LinkedHashMap<>();
        Json.forEach(
                rows,
                row -> row.properties()
                        .forEach(field -> columns.computeIfAbsent(field.getKey(), Column::new)
                                .add(field.getValue())));
        try (Sink sink = Sinks.wrapNonSeeking(out, 1 << 16)) {
            Mat5Writer writer = Mat5.newWriter(sink)
                    .setDeflateLevel(Deflater.NO_COMPRESSION)
                    .writeMat(Mat5.newMatFile());
            for (Column column : columns.values()) {
                try (Array array = column.toArray()) {
                    writer.writeArray(column.name, array);
                }
            }
            writer.flush();
        }
    }

    private static final class Column {
        private final String name;
        private final DoubleStream.Builder numbers = DoubleStream.builder();
        private final Map<Integer, Long> huge = new HashMap<>();
        private final List<String> texts = new ArrayList<>();
        private boolean isText;
        private int firstText = Integer.MAX_VALUE;
        private int size;

        Column(String name) {
            this.name = name;
            isText = name.matches("name|reason|.*_(kind|omitted)");
        }

        void add(JsonNode value) {
            double number = value.isBoolean() ? value.asInt() : Json.number(value);
            isText |= Double.isNaN(number) && !value.isNull();
            if (isText) {
                firstText = Math.min(firstText, size);
                String text = ResultFiles.text(value);
                texts.add(
                        !texts.isEmpty() && texts.get(texts.size() - 1).equals(text)
                                ? texts.get(texts.size() - 1)
                                : text);
            } else if (value.isIntegralNumber() && Math.abs(number) >= LARGEST_EXACT) {
                huge.put(size, value.asLong());
            }
            numbers.add(number);
            size++;
        }

        Array toArray() {
            double[] values = numbers.build().toArray();
            if (isText) {
                Cell cells = Mat5.newCell(size, 1);
                IntStream.range(0, size).forEach(row -> cells.set(row, Mat5.newString(text(row, values[row]))));
                return cells;
            }
            Matrix matrix = Mat5.newMatrix(size, 1, huge.isEmpty() ? MatlabType.Double : MatlabType.Int64);
            IntStream.range(0, size).forEach(row -> matrix.setDouble(row, values[row]));
            huge.forEach(matrix::setLong);
            return matrix;
        }

        private String text(int row, double number) {
            return row >= firstText ? texts.get(row - firstText) : Double.isNaN(number) ? "" : Numbers.plain(number);
        }
    }
}
