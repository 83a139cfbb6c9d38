package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.NpyHeader;
import org.scmlink.internal.arrays.NumberType;

/** Finds the samples of a NumPy array: one row of them, or a row or column for each antenna. */
final class NpySamples {
    private NpySamples() {}

    static List<Dataset> read(Path file) throws IOException {
        NpyHeader header;
        try (InputStream in = Files.newInputStream(file)) {
            header = NpyHeader.read(in);
        }
        NumberType part = header.part();
        if (part.kind() == 'f'
                ? part.bytes() != Float.BYTES && part.bytes() != Double.BYTES
                : part.bytes() > Integer.BYTES) {
            throw new InputException("its type is not one of samples; save it as complex64");
        }
        List<Long> slowestFirst = new ArrayList<>(header.shape());
        if (header.firstAxisFastest()) {
            Collections.reverse(slowestFirst);
        }
        if (!header.isComplex() && (slowestFirst.size() < 2 || slowestFirst.remove(slowestFirst.size() - 1) != 2)) {
            throw new InputException("it holds real numbers of shape " + header.shape()
                    + "; save complex ones, or I and Q side by side along the last axis");
        }
        slowestFirst.removeIf(size -> size == 1);
        long rows = slowestFirst.size() == 2 ? slowestFirst.get(0) : 1;
        long columns = slowestFirst.isEmpty() ? 1 : slowestFirst.get(slowestFirst.size() - 1);
        boolean rowsAreAntennas = rows == 1 || rows < columns || (rows == columns && !header.firstAxisFastest());
        long antennas = rowsAreAntennas ? rows : columns;
        if (slowestFirst.size() > 2 || antennas < 1 || antennas > Dataset.MOST_CHANNELS) {
            throw new InputException("its shape " + header.shape() + " is neither samples nor up to "
                    + Dataset.MOST_CHANNELS + " antennas by samples");
        }
        SampleFormat format = new SampleFormat(part.kind(), part.bytes(), part.order());
        long rowBytes = columns * 2 * part.bytes();
        if (Files.size(file) - header.bytes() > (double) rows * rowBytes) {
            throw new InputException("it is longer than its one array of shape " + header.shape());
        }
        return rowsAreAntennas
                ? LongStream.range(0, rows)
                        .mapToObj(row -> new Dataset(
                                new Dataset.Extent(file, header.bytes() + row * rowBytes, rowBytes),
                                format,
                                1,
                                Double.NaN))
                        .toList()
                : List.of(new Dataset(
                        new Dataset.Extent(file, header.bytes(), rows * rowBytes), format, (int) columns, Double.NaN));
    }
}
