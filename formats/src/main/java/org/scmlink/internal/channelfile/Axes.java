package org.scmlink.internal.channelfile;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.Tensor;

/** Finds the matrices in an array: which axes are the antennas, which are summed, and which count the matrices. */
final class Axes {
    /** The names of an axis that holds the real and the imaginary part. */
    static final String PARTS = "complex|re_?im|real_?imag|iq";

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
        checkParts(given);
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

    static boolean mayHoldMatrices(List<Integer> shape, MatrixFiles.Request request) {
        int sameSize = request.rx() == request.tx() ? 2 : 1;
        return Stream.of(request.rx(), request.tx())
                .allMatch(size -> size == 1 || Collections.frequency(shape, size) >= sameSize);
    }

    private void checkParts(List<String> given) {
        int[] axes = IntStream.range(0, given.size())
                .filter(axis -> given.get(axis).matches(PARTS))
                .toArray();
        if (axes.length > 0
                && (axes.length > 1 || array.im() != null || axes[0] >= shape.size() || shape.get(axes[0]) != 2)) {
            throw new InputException("an axis named " + given.get(axes[0])
                    + " must be the only one, of size 2, in an array of real numbers, but its shape is " + shape
                    + (array.im() != null ? " and it is complex already" : ""));
        }
    }

    private List<String> infer() {
        if (shape.equals(List.of(request.rx(), request.tx()))) {
            return List.of("rx", "tx");
        }
        List<String> found = shape.stream()
                .map(size -> size == 1 ? "single" : size == request.rx() ? "rx" : size == request.tx() ? "tx" : "")
                .toList();
        if (!mayHoldMatrices(shape, request)) {
            throw new InputException("its shape " + shape + " holds no matrices of the scenario's " + request.rx()
                    + " receive and " + request.tx() + " transmit antennas");
        }
        boolean othersComeLast = found.lastIndexOf("") > Math.max(found.lastIndexOf("rx"), found.lastIndexOf("tx"));
        boolean isQuadriga = shape.size() == 4
                && shape.subList(0, 2).equals(List.of(request.rx(), request.tx()))
                && shape.get(2) > 1;
        boolean mayHoldPaths = isQuadriga || (othersComeLast && Collections.frequency(found, "") > 1);
        boolean hasPair = IntStream.range(0, shape.size())
                .anyMatch(axis -> shape.get(axis) == 2 && found.get(axis).isEmpty());
        boolean mayHoldParts = array.im() == null
                && ((othersComeLast && shape.get(shape.size() - 1) == 2)
                        || (hasPair && Collections.frequency(found, "") > 1));
        if (Collections.frequency(found, "rx") > 1
                || Collections.frequency(found, "tx") > 1
                || mayHoldPaths
                || mayHoldParts) {
            throw new InputException(
                    "its shape " + shape
                            + " leaves the axes in doubt; name each in channel.file_axes, such as batch,rx,tx or rx,tx,path,snapshot or time,rx,tx,complex");
        }
        return found;
    }

    private int[] offsets(Predicate<String> chosen) {
        return offsets(chosen, array::stride);
    }

    /** The position in an array of each combination of some axes, the last fastest. */
    private int[] offsets(Predicate<String> chosen, IntUnaryOperator strides) {
        int[] offsets = {0};
        for (int axis = 0; axis < shape.size(); axis++) {
            if (chosen.test(names.get(axis))) {
                int stride = strides.applyAsInt(axis);
                offsets = sums(
                        offsets,
                        IntStream.range(0, shape.get(axis))
                                .map(index -> index * stride)
                                .toArray());
            }
        }
        return offsets;
    }

    private boolean countsBlocks(String name) {
        return !name.matches("rx|tx|paths?|" + PARTS) && !isGrid(name);
    }

    /** The delay of each entry of the {@link #matrices}, from an array that has all the axes of the gains or fewer. */
    double[] delays(Tensor given) {
        if (given.im() != null) {
            throw new InputException("the array of channel.file_delays is complex; it must hold the delays in seconds");
        }
        List<Integer> own = IntStream.range(0, given.shape().size())
                .filter(axis -> given.shape().get(axis) > 1)
                .boxed()
                .toList();
        List<Integer> matching = axesOfDelays()
                .sorted(Comparator.comparing(
                        axes -> axes.size() != given.shape().size()))
                .map(axes -> axes.stream().filter(axis -> shape.get(axis) > 1).toList())
                .filter(axes -> axes.stream()
                        .map(shape::get)
                        .toList()
                        .equals(own.stream().map(given.shape()::get).toList()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "its delays have the shape " + given.shape() + ", which is neither that of the gains, " + shape
                                + " as " + String.join(",", names) + ", nor that without rx and tx"));
        IntUnaryOperator strides = axis -> matching.contains(axis) ? given.stride(own.get(matching.indexOf(axis))) : 0;
        int[] places = Stream.<Predicate<String>>of(this::countsBlocks, this::isGrid, "tx"::equals, "rx"::equals)
                .map(chosen -> offsets(chosen, strides))
                .reduce(Axes::sums)
                .orElseThrow();
        double[] delays = Arrays.stream(places).mapToDouble(given.re()).toArray();
        if (Arrays.stream(delays).anyMatch(delay -> Double.isNaN(delay) || delay == Double.POSITIVE_INFINITY)) {
            throw new InputException("its delays hold NaN or infinity; mark an unused path with a negative delay");
        }
        return delays;
    }

    /** With and without the antennas. Sionna also leaves out the last axis, its steps in time. */
    private Stream<List<Integer>> axesOfDelays() {
        int last = countsBlocks(names.get(names.size() - 1)) ? names.size() - 1 : names.size();
        return IntStream.of(names.size(), last)
                .boxed()
                .flatMap(end -> Stream.of(PARTS, "rx|tx|" + PARTS)
                        .map(left -> IntStream.range(0, end)
                                .filter(axis -> !names.get(axis).matches(left))
                                .boxed()
                                .toList()));
    }

    MatrixList matrices() {
        int[] grid = offsets(this::isGrid);
        int[] starts = sums(offsets(this::countsBlocks), grid);
        int[] entries = sums(offsets("tx"::equals), offsets("rx"::equals));
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        visit(starts, entries, (index, value) -> squares.accept(value * value));
        double power = 2 * squares.getAverage();
        if (!(power > 0 && Double.isFinite(power)) || (!request.normalize() && (power < 1e-24 || power > 1e24))) {
            throw new InputException(
                    power == 0
                            ? "it holds only zeros"
                            : "its mean power of " + power + " is beyond what 32-bit samples can carry");
        }
        double scale = request.normalize() ? 1 / Math.sqrt(power) : 1;
        float[] parts = new float[2 * entries.length * starts.length];
        visit(starts, entries, (index, value) -> parts[index] = (float) (value * scale));
        return new MatrixList(
                request.toString(), request.rx(), request.tx(), parts, grid.length, request.normalize() ? power : 1, 0);
    }

    private interface PartVisitor {
        void accept(int index, double value);
    }

    /** Passes on the real and the imaginary part of each entry of each matrix, summed over the paths. */
    private void visit(int[] starts, int[] entries, PartVisitor visitor) {
        int[] paths = offsets(name -> name.matches("paths?") && !isGrid(name));
        int[] pair = offsets(name -> name.matches(PARTS));
        IntToDoubleFunction re = array.re();
        IntToDoubleFunction im = pair.length == 2
                ? at -> re.applyAsDouble(at + pair[1])
                : Objects.requireNonNullElse(array.im(), at -> 0);
        for (int matrix = 0, index = 0; matrix < starts.length; matrix++) {
            for (int entry : entries) {
                double real = 0;
                double imaginary = 0;
                for (int path : paths) {
                    real += re.applyAsDouble(starts[matrix] + entry + path);
                    imaginary += im.applyAsDouble(starts[matrix] + entry + path);
                }
                if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
                    throw new InputException(
                            "it holds " + (Double.isNaN(real) || Double.isNaN(imaginary) ? "NaN" : "infinity")
                                    + " in matrix " + (matrix + 1) + " of " + starts.length);
                }
                visitor.accept(index++, real);
                visitor.accept(index++, imaginary);
            }
        }
    }

    private static int[] sums(int[] slow, int[] fast) {
        return IntStream.range(0, slow.length * fast.length)
                .map(index -> slow[index / fast.length] + fast[index % fast.length])
                .toArray();
    }
}
