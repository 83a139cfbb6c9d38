package org.scmlink.internal.channelfile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.Tensor;
import org.scmlink.internal.text.ComplexText;
import org.scmlink.internal.text.NumberTable;
import org.scmlink.internal.text.TableFile;

/** A table of matrices: one below another, or one in each row. */
final class CsvReader {
    private CsvReader() {}

    static Tensor read(Path file, MatrixFiles.Request request) {
        int entries = request.rx() * request.tx();
        Complex[][] table = withoutColumnNumbers(TableFile.read(file), entries)
                .numbers(problem -> new InputException("it " + problem));
        int cells = table[0].length;
        List<String> names = Axes.names(request);
        boolean inPairs = names.size() > 2 && names.get(names.size() - 1).matches(Axes.PARTS) && cells % 2 == 0;
        int width = inPairs ? cells / 2 : cells;
        List<Integer> shape = List.of(table.length, width);
        if (names.size() == (inPairs ? 4 : 3) && !names.get(0).matches("rx|tx|path")) {
            int last = names.get(2).equals("rx") ? request.rx() : request.tx();
            if ((width == last || width == entries) && table.length * width % entries == 0) {
                shape = List.of(table.length * width / entries, entries / last, last);
            }
        } else if (names.isEmpty() && table.length * width > entries && request.rx() > 1 && request.tx() > 1) {
            throw new InputException(
                    "its shape " + shape + " does not say how " + request.rx() + " x " + request.tx()
                            + " matrices are laid out; set channel.file_axes to time,rx,tx if tx counts fastest along the lines, or to time,tx,rx");
        }
        boolean isReal = Arrays.stream(table).flatMap(Arrays::stream).allMatch(number -> number.getImaginary() == 0);
        return new Tensor(
                inPairs ? Stream.concat(shape.stream(), Stream.of(2)).toList() : shape,
                false,
                index -> table[index / cells][index % cells].getReal(),
                isReal ? null : index -> table[index / cells][index % cells].getImaginary());
    }

    /** pandas heads its columns 0, 1, 2 and so on. A mere 0 or 0,1 may be data, unless the rest is unlike it and whole. */
    private static NumberTable withoutColumnNumbers(NumberTable table, int entries) {
        List<String> first = table.rows().get(0).cells();
        List<NumberTable.Row> rest = table.rows().subList(1, table.rows().size());
        boolean counts = !rest.isEmpty()
                && IntStream.range(0, first.size())
                        .allMatch(column -> first.size() > 2
                                ? ComplexText.parse(first.get(column)).equals(Optional.of(new Complex(column)))
                                : first.get(column).equals(Integer.toString(column)));
        boolean isHeader = counts
                && (first.size() > 2
                        || (rest.size() * first.size() % entries == 0
                                && rest.stream()
                                        .flatMap(row -> row.cells().stream())
                                        .noneMatch(cell -> cell.matches("[-+]?\\d+"))));
        return isHeader && !first.equals(table.header()) && !table.namesParts() ? new NumberTable(first, rest) : table;
    }
}
