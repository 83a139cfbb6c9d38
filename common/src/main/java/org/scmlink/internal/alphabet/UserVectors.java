package org.scmlink.internal.alphabet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.ComplexText;

/** A user's list of points or vectors: 2^n distinct rows, rounded to the precision of a sample. */
final class UserVectors {
    private final List<List<String>> texts = new ArrayList<>();
    private final double[] parts;

    private UserVectors(Complex[][] rows) {
        parts = Arrays.stream(rows)
                .flatMap(Arrays::stream)
                .flatMapToDouble(cell -> DoubleStream.of((float) cell.getReal(), (float) cell.getImaginary()))
                .toArray();
        for (Complex[] row : rows) {
            texts.add(Arrays.stream(row)
                    .map(cell -> ComplexText.format((float) cell.getReal(), (float) cell.getImaginary()))
                    .toList());
        }
    }

    static UserVectors check(Values values, Key key, Complex[][] rows, int mostRows) {
        if (Integer.bitCount(rows.length) != 1 || rows.length < 2 || rows.length > mostRows) {
            throw values.error(key, "must number a power of two from 2 to " + mostRows + ", not " + rows.length);
        }
        UserVectors list = new UserVectors(rows);
        Map<List<String>, Integer> seen = new HashMap<>();
        for (int row = 0; row < rows.length; row++) {
            Integer earlier = seen.put(list.texts.get(row), row);
            if (earlier != null) {
                throw values.error(
                        key,
                        "holds " + String.join(" ", list.texts.get(row)) + " twice, for the labels " + earlier + " and "
                                + row);
            }
        }
        return list;
    }

    List<List<String>> texts() {
        return texts;
    }

    /** The real and imaginary parts, row after row, at a mean energy of 1 a row. */
    double[] scaled() {
        double norm = Math.sqrt(Arrays.stream(parts).map(part -> part * part).sum() / texts.size());
        return Arrays.stream(parts).map(part -> part / norm).toArray();
    }
}
