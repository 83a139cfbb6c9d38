package org.scmlink.internal.arrays;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/**
 * An array as a file holds it. Its parts are indexed in the file's own order.
 *
 * @param im null if the array is real
 * @param type how the file stores a part; null for text, and for cells of several types
 */
public record Tensor(
        List<Integer> shape,
        boolean firstAxisFastest,
        IntToDoubleFunction re,
        @Nullable IntToDoubleFunction im,
        @Nullable NumberType type) {
    private static final int MOST_ENTRIES = 1 << 24;

    public Tensor(
            List<Integer> shape, boolean firstAxisFastest, IntToDoubleFunction re, @Nullable IntToDoubleFunction im) {
        this(shape, firstAxisFastest, re, im, null);
    }

    /** Call it before the numbers are read. */
    public static int size(List<Integer> shape) {
        double size = shape.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
        if (size < 1 || size > MOST_ENTRIES) {
            throw new InputException("its shape " + shape
                    + (size < 1
                            ? " holds no numbers"
                            : " passes the limit of " + MOST_ENTRIES + " entries; save a part of it"));
        }
        return (int) size;
    }

    /** The distance between neighbours along an axis. */
    public int stride(int axis) {
        return size(firstAxisFastest ? shape.subList(0, axis) : shape.subList(axis + 1, shape.size()));
    }
}
