package org.scmlink.internal.channelfile;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.InputException;
import org.scmlink.internal.text.TableFile;

/** A table of matrices: one below another, or one in each row. */
final class CsvReader {
    private CsvReader() {}

    static Tensor read(Path file, MatrixFiles.Request request) {
        Complex[][] table = TableFile.read(file).numbers(problem -> new InputException("it " + problem));
        int width = table[0].length;
        if (width > 2 && IntStream.range(0, width).allMatch(column -> table[0][column].equals(new Complex(column)))) {
            throw new InputException("its first row only numbers the columns; save it without that header");
        }
        List<String> names = Axes.names(request);
        int entries = request.rx() * request.tx();
        List<Integer> shape = List.of(table.length, width);
        if (names.size() == 3 && !names.get(0).matches("rx|tx|path")) {
            int last = names.get(2).equals("rx") ? request.rx() : request.tx();
            if ((width == last || width == entries) && table.length * width % entries == 0) {
                shape = List.of(table.length * width / entries, entries / last, last);
            }
        } else if (names.isEmpty() && table.length * width > entries && request.rx() > 1 && request.tx() > 1) {
            throw new InputException(
                    "its shape " + shape + " does not say how " + request.rx() + " x " + request.tx()
                            + " matrices are laid out; set channel.file_axes to time,rx,tx if tx counts fastest along the lines, or to time,tx,rx");
        }
        return new Tensor(
                shape,
                false,
                index -> table[index / width][index % width].getReal(),
                index -> table[index / width][index % width].getImaginary());
    }
}
