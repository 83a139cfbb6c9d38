package org.scmlink.node.internal.iq;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.scmlink.InputException;

/**
 * How an array holds samples: as one row of them, or as a row or column for each antenna.
 *
 * @param rows the size of the slower axis, leaving out that of I and Q
 * @param hasPlanes whether the real numbers of all I come before those of all Q
 */
record ArrayLayout(long rows, long columns, boolean rowsAreAntennas, boolean hasPlanes) {
    /** Finds some samples in the order of the file. */
    interface Runs {
        Samples at(long first, long count);
    }

    static ArrayLayout of(List<Long> shape, boolean firstAxisFastest, boolean isComplex) {
        List<Long> slowestFirst = new ArrayList<>(shape);
        boolean pairIsLast = shape.size() > 1 && shape.get(shape.size() - 1) == 2;
        boolean pairIsFirst = shape.size() > 1 && shape.get(0) == 2 && firstAxisFastest;
        if (!isComplex && !pairIsLast && !pairIsFirst) {
            throw new InputException("it holds real numbers of shape " + shape
                    + "; save complex ones, or I and Q side by side along the last axis");
        }
        if (!isComplex) {
            slowestFirst.remove(pairIsLast ? shape.size() - 1 : 0);
        }
        if (firstAxisFastest) {
            Collections.reverse(slowestFirst);
        }
        slowestFirst.removeIf(size -> size == 1);
        long rows = slowestFirst.size() == 2 ? slowestFirst.get(0) : 1;
        long columns = slowestFirst.isEmpty() ? 1 : slowestFirst.get(slowestFirst.size() - 1);
        boolean rowsAreAntennas = rows == 1 || rows < columns || (rows == columns && !firstAxisFastest);
        long antennas = rowsAreAntennas ? rows : columns;
        if (slowestFirst.size() > 2 || antennas < 1 || antennas > Dataset.MOST_CHANNELS) {
            throw new InputException("its shape " + shape + " is neither samples nor up to " + Dataset.MOST_CHANNELS
                    + " antennas by samples");
        }
        return new ArrayLayout(rows, columns, rowsAreAntennas, !isComplex && pairIsLast && firstAxisFastest);
    }

    /** The samples of all antennas together. */
    long samples() {
        return rows * columns;
    }

    List<Dataset> datasets(SampleFormat format, Runs runs) {
        return rowsAreAntennas
                ? LongStream.range(0, rows)
                        .mapToObj(row -> new Dataset(runs.at(row * columns, columns), format, 1))
                        .toList()
                : List.of(new Dataset(runs.at(0, samples()), format, (int) columns));
    }
}
