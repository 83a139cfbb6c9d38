package org.scmlink.internal.channelfile;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scmlink.InputException;

/** Finds the matrices in an array: which axes are the antennas, which are summed, and which count the matrices. */
final class Axes {
    private final Tensor array;
    private final MatrixFiles.Request request;
    private final List<Integer> shape;
    private final List<String> names;

    Axes(Tensor array, MatrixFiles.Request request) {
        this.array = array;
        this.request = request;
        shape = array.shape();
        names = names(request).isEmpty() ? infer() : checked(names(request));
    }

    static List<String> names(MatrixFiles.Request request) {
        return Arrays.stream(request.axes().split(","))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private boolean isGrid(String name) {
        return !request.gridAxes().isEmpty() && names(request).contains(name) && name.matches(request.gridAxes());
    }

    private List<String> checked(List<String> given) {
        List<String> grids = given.stream().filter(this::isGrid).toList();
        if (grids.size() > 1) {
            throw new InputException("channel.file_axes may name only one of " + String.join(" and ", grids));
        }
        // MATLAB drops trailing axes of size 1, and gives a vector two.
        if (given.size() < shape.size() && Tensor.size(shape.subList(given.size(), shape.size())) > 1) {
            throw new InputException("its shape " + shape + " has " + shape.size()
                    + " axes, but channel.file_axes names " + given.size());
        }
        for (String side : List.of("rx", "tx")) {
            int axis = given.indexOf(side);
            int size = axis < 0 || axis >= shape.size() ? 1 : shape.get(axis);
            int wanted = side.equals("rx") ? request.rx() : request.tx();
            if (axis != given.lastIndexOf(side)) {
                throw new InputException("channel.file_axes names " + side + " twice");
            }
            if (size != wanted) {
                throw new InputException("its shape " + shape + " as " + String.join(",", given) + " has " + size + " "
                        + side + " antennas, but the scenario has " + wanted);
            }
        }
        return IntStream.range(0, shape.size())
                .mapToObj(axis -> axis < given.size() ? given.get(axis) : "")
                .toList();
    }

    private List<String> infer() {
        if (shape.equals(List.of(request.rx(), request.tx()))) {
            return List.of("rx", "tx");
        }
        List<String> found = shape.stream()
                .map(size -> size == 1 ? "single" : size == request.rx() ? "rx" : size == request.tx() ? "tx" : "")
                .toList();
        int sameSize = request.rx() == request.tx() ? 2 : 1;
        if (Stream.of(request.rx(), request.tx())
                .anyMatch(size -> size > 1 && Collections.frequency(shape, size) < sameSize)) {
            throw new InputException("its shape " + shape + " holds no matrices of the scenario's " + request.rx()
                    + " receive and " + request.tx() + " transmit antennas");
        }
        boolean othersComeLast = found.lastIndexOf("") > Math.max(found.lastIndexOf("rx"), found.lastIndexOf("tx"));
        boolean isQuadriga = shape.size() == 4
                && shape.subList(0, 2).equals(List.of(request.rx(), request.tx()))
                && shape.get(2) > 1;
        boolean mayHoldPaths = isQuadriga || (othersComeLast && Collections.frequency(found, "") > 1);
        boolean mayHoldParts = othersComeLast && array.im() == null && shape.get(shape.size() - 1) == 2;
        if (Collections.frequency(found, "rx") > 1
                || Collections.frequency(found, "tx") > 1
                || mayHoldPaths
                || mayHoldParts) {
            throw new InputException(
                    "its shape " + shape
                            + " leaves the axes in doubt; name each in channel.file_axes, such as batch,rx,tx or rx,tx,path,snapshot");
        }
        return found;
    }

    /** The position in the file of each combination of some axes, the last fastest. */
    private int[] offsets(Predicate<String> chosen) {
        int[] offsets = {0};
        for (int axis = 0; axis < shape.size(); axis++) {
            if (chosen.test(names.get(axis))) {
                int[] before = offsets;
                int size = shape.get(axis);
                int stride = array.stride(axis);
                offsets = IntStream.range(0, before.length * size)
                        .map(index -> before[index / size] + index % size * stride)
                        .toArray();
            }
        }
        return offsets;
    }

    MatrixList matrices() {
        int[] outer = offsets(name -> !name.matches("rx|tx|paths?") && !isGrid(name));
        int[] grid = offsets(this::isGrid);
        int[] starts = IntStream.range(0, outer.length * grid.length)
                .map(index -> outer[index / grid.length] + grid[index % grid.length])
                .toArray();
        int[] rows = offsets("rx"::equals);
        int[] columns = offsets("tx"::equals);
        int[] paths = offsets(name -> name.matches("paths?"));
        int entries = rows.length * columns.length;
        IntToDoubleFunction part = index -> {
            int entry = index / 2 % entries;
            int at = starts[index / 2 / entries] + rows[entry % rows.length] + columns[entry / rows.length];
            IntToDoubleFunction values = index % 2 == 0 ? array.re() : array.im();
            double sum = 0;
            for (int path = 0; values != null && path < paths.length; path++) {
                sum += values.applyAsDouble(at + paths[path]);
            }
            if (!Double.isFinite(sum)) {
                throw new InputException("it holds " + (Double.isNaN(sum) ? "NaN" : "infinity") + " in matrix "
                        + (index / 2 / entries + 1) + " of " + starts.length);
            }
            return sum;
        };
        float[] parts = new float[2 * entries * starts.length];
        double power = IntStream.range(0, parts.length)
                        .mapToDouble(part)
                        .map(value -> value * value)
                        .sum()
                / (parts.length / 2.0);
        if (!(power > 0 && Double.isFinite(power)) || (!request.normalize() && (power < 1e-24 || power > 1e24))) {
            throw new InputException(
                    power == 0
                            ? "it holds only zeros"
                            : "its mean power of " + power + " is beyond what 32-bit samples can carry");
        }
        double scale = request.normalize() ? 1 / Math.sqrt(power) : 1;
        for (int index = 0; index < parts.length; index++) {
            parts[index] = (float) (part.applyAsDouble(index) * scale);
        }
        return new MatrixList(request.toString(), request.rx(), request.tx(), parts, grid.length);
    }
}
