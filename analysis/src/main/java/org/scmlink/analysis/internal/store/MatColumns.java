package org.scmlink.analysis.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.apache.commons.io.function.Uncheck;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.text.Numbers;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Serializable;
import us.hebi.matlab.mat.format.Mat5WriteUtil;
import us.hebi.matlab.mat.format.Mat5Writer;
import us.hebi.matlab.mat.types.AbstractArray;
import us.hebi.matlab.mat.types.Array;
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
                try (Array array = column.isText ? new TextCells(rows, column) : column.toMatrix()) {
                    writer.writeArray(column.name, array);
                }
            }
            writer.flush();
        }
    }

    /** A character of MATLAB has 16 bits, and readers disagree on the length of any other. So that goes by Python's escape. */
    private static Array text(JsonNode value) {
        String text = value.isDouble() ? Numbers.plain(value.asDouble()) : ResultFiles.text(value);
        return Mat5.newString(
                text.chars().noneMatch(letter -> Character.isSurrogate((char) letter))
                        ? text
                        : text.codePoints()
                                .mapToObj(letter -> Character.isBmpCodePoint(letter)
                                        ? Character.toString(letter)
                                        : "\\U%08X".formatted(letter))
                                .collect(Collectors.joining()));
    }

    private static final class Column {
        private final String name;
        private final DoubleStream.Builder numbers = DoubleStream.builder();
        private final Map<Integer, Long> huge = new HashMap<>();
        private boolean isText;
        private int size;

        Column(String name) {
            this.name = name;
            isText = name.matches("name|reason|.*_(kind|omitted)");
        }

        void add(JsonNode value) {
            double number = value.isBoolean() ? value.asInt() : Json.number(value);
            isText |= Double.isNaN(number) && !value.isNull();
            if (value.isIntegralNumber() && Math.abs(number) >= LARGEST_EXACT) {
                huge.put(size, value.asLong());
            }
            numbers.add(number);
            size++;
        }

        Matrix toMatrix() {
            double[] values = numbers.build().toArray();
            Matrix matrix = Mat5.newMatrix(size, 1, huge.isEmpty() ? MatlabType.Double : MatlabType.Int64);
            IntStream.range(0, size).forEach(row -> matrix.setDouble(row, values[row]));
            huge.forEach(matrix::setLong);
            return matrix;
        }
    }

    /** A cell array that reads its texts from the rows while it is written, as a large grid's would not fit the heap. */
    private static final class TextCells extends AbstractArray implements Mat5Serializable {
        private final Path rows;
        private final String field;
        private long bytes;

        TextCells(Path rows, Column column) throws IOException {
            super(Mat5.dims(column.size, 1));
            this.rows = rows;
            field = column.name;
            Json.forEach(rows, row -> bytes += Mat5WriteUtil.computeArraySize(text(row.path(field))));
            if (bytes > Integer.MAX_VALUE - (1 << 10)) {
                throw new IOException("the column " + field
                        + " passes the 2 GB that a MAT variable may have; results.csv and results.json are whole");
            }
        }

        @Override
        public MatlabType getType() {
            return MatlabType.Cell;
        }

        @Override
        public int getMat5Size(String name) {
            return Mat5.MATRIX_TAG_SIZE + Mat5WriteUtil.computeArrayHeaderSize(name, this) + (int) bytes;
        }

        @Override
        public void writeMat5(String name, boolean isGlobal, Sink sink) throws IOException {
            Mat5WriteUtil.writeMatrixTag(name, this, sink);
            Mat5WriteUtil.writeArrayHeader(name, isGlobal, this, sink);
            Json.forEach(rows, row -> Uncheck.run(() -> Mat5WriteUtil.writeNestedArray(text(row.path(field)), sink)));
        }

        @Override
        protected int subHashCode() {
            return field.hashCode();
        }

        @Override
        protected boolean subEqualsGuaranteedSameClass(Object other) {
            return rows.equals(((TextCells) other).rows) && field.equals(((TextCells) other).field);
        }

        @Override
        public void close() {}
    }
}
