package org.scmlink.internal.channelfile;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** MATLAB's formats 5 and 7.3. Only the chosen variable is loaded. */
final class MatReader {
    private static final Pattern NUMERIC = Pattern.compile("(?i)double|single|u?int\\d+");

    private MatReader() {}

    static Tensor classic(Path file, String variable) throws IOException {
        Map<String, List<Integer>> shapes = new TreeMap<>();
        try (Source source = Sources.openFile(file.toFile())) {
            Mat5.newReader(source)
                    .setEntryFilter(header -> {
                        if (NUMERIC.matcher(header.getType().name()).matches()) {
                            shapes.put(
                                    header.getName(),
                                    Arrays.stream(header.getDimensions())
                                            .boxed()
                                            .toList());
                        }
                        return false;
                    })
                    .readMat()
                    .close();
        }
        Map.Entry<String, List<Integer>> chosen = choose(shapes, variable);
        try (Source source = Sources.openFile(file.toFile())) {
            Matrix matrix = Mat5.newReader(source)
                    .setEntryFilter(header -> header.getName().equals(chosen.getKey()))
                    .readMat()
                    .getMatrix(chosen.getKey());
            return new Tensor(
                    chosen.getValue(), true, matrix::getDouble, matrix.isComplex() ? matrix::getImaginaryDouble : null);
        }
    }

    /** HDF5 lists the axes in reverse, and holds a complex number as a pair of fields. */
    static Tensor hdf5(Path path, String variable) {
        try (HdfFile file = new HdfFile(path)) {
            Map<String, List<Integer>> shapes = new TreeMap<>();
            file.getChildren().forEach((name, node) -> {
                boolean numeric = !node.isLink()
                        && (node.getAttribute("MATLAB_class") == null
                                || NUMERIC.matcher(String.valueOf(node.getAttribute("MATLAB_class")
                                                .getData()))
                                        .matches());
                if (numeric && node instanceof Dataset array && node.getAttribute("MATLAB_empty") == null) {
                    int[] sizes = array.getDimensions();
                    shapes.put(
                            name,
                            IntStream.range(0, sizes.length)
                                    .mapToObj(axis -> sizes[sizes.length - 1 - axis])
                                    .toList());
                }
            });
            Map.Entry<String, List<Integer>> chosen = choose(shapes, variable);
            Dataset array = file.getDatasetByPath(chosen.getKey());
            Object data = array.getData();
            return data instanceof Map<?, ?> fields
                    ? new Tensor(
                            chosen.getValue(),
                            true,
                            flat(fields.get("real"), array.getDimensions()),
                            flat(fields.get("imag"), array.getDimensions()))
                    : new Tensor(chosen.getValue(), true, flat(data, array.getDimensions()), null);
        }
    }

    private static IntToDoubleFunction flat(@Nullable Object nested, int[] sizes) {
        Object whole = Objects.requireNonNull(nested);
        int size = Arrays.stream(sizes).reduce(1, Math::multiplyExact);
        return index -> {
            Object level = whole;
            for (int axis = 0, stride = size; axis < sizes.length; axis++) {
                stride /= sizes[axis];
                level = Array.get(level, index / stride % sizes[axis]);
            }
            return ((Number) level).doubleValue();
        };
    }

    private static Map.Entry<String, List<Integer>> choose(Map<String, List<Integer>> shapes, String variable) {
        List<Map.Entry<String, List<Integer>>> fitting = shapes.entrySet().stream()
                .filter(entry -> variable.isEmpty()
                        ? shapes.size() == 1 || entry.getValue().stream().anyMatch(size -> size > 1)
                        : entry.getKey().equals(variable))
                .toList();
        if (fitting.size() != 1) {
            throw new InputException(
                    shapes.isEmpty()
                            ? "it holds no array of numbers outside a struct or cell"
                            : (variable.isEmpty() ? "" : "it has no array " + variable + "; ")
                                    + "set channel.file_variable to one of " + shapes);
        }
        Tensor.size(fitting.get(0).getValue());
        return fitting.get(0);
    }
}
