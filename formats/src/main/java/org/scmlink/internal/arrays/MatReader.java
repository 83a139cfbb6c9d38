package org.scmlink.internal.arrays;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's formats 5 to 7. Of the plain arrays, only the chosen one is loaded. */
final class MatReader {
    /** The classes of MATLAB that hold numbers. */
    static final Pattern NUMERIC = Pattern.compile("(?i)double|single|u?int\\d+");

    private MatReader() {}

    static Tensor read(Path file, Choice choice) throws IOException {
        Map<String, Variable> variables = new TreeMap<>();
        MatFile containers = load(file, header -> {
            String name = header.getName();
            if (NUMERIC.matcher(header.getType().name()).matches()) {
                variables.put(
                        name,
                        new Variable.Array(
                                sizes(header.getDimensions()),
                                () -> tensor(load(file, other -> other.getName().equals(name))
                                        .getMatrix(name))));
            }
            return (header.getType() == MatlabType.Cell || header.getType() == MatlabType.Structure)
                    && choice.mayLieIn(name);
        });
        containers.getEntries().forEach(entry -> variables.put(entry.getName(), variable(entry.getValue())));
        return choice.from(variables);
    }

    private static MatFile load(Path file, Mat5Reader.EntryFilter filter) throws IOException {
        try (Source source = Sources.openFile(file.toFile())) {
            return Mat5.newReader(source).setEntryFilter(filter).readMat();
        }
    }

    private static Variable variable(us.hebi.matlab.mat.types.Array value) {
        List<Integer> shape = sizes(value.getDimensions());
        if (value instanceof Matrix matrix
                && NUMERIC.matcher(matrix.getType().name()).matches()
                && !matrix.isLogical()) {
            return new Variable.Array(shape, () -> tensor(matrix));
        }
        IntStream indices = IntStream.range(0, value.getNumElements());
        if (value instanceof Cell cells) {
            return new Variable.Cells(
                    shape, indices.mapToObj(index -> variable(cells.get(index))).toList());
        }
        if (value instanceof Struct structs && value.getType() == MatlabType.Structure) {
            return new Variable.Cells(
                    shape, indices.mapToObj(index -> fields(structs, index)).toList());
        }
        return Variable.OTHER;
    }

    private static Variable fields(Struct structs, int index) {
        Map<String, Variable> fields = new TreeMap<>();
        structs.getFieldNames().forEach(name -> fields.put(name, variable(structs.get(name, index))));
        return new Variable.Fields(fields);
    }

    private static Tensor tensor(Matrix matrix) {
        String name = matrix.getType().name().toLowerCase(Locale.ROOT);
        return new Tensor(
                sizes(matrix.getDimensions()),
                true,
                matrix::getDouble,
                matrix.isComplex() ? matrix::getImaginaryDouble : null,
                name.contains("int")
                        ? new NumberType(
                                name.charAt(0),
                                Integer.parseInt(name.replaceAll("\\D", "")) / Byte.SIZE,
                                ByteOrder.nativeOrder())
                        : new NumberType(
                                'f', name.equals("single") ? Float.BYTES : Double.BYTES, ByteOrder.nativeOrder()));
    }

    private static List<Integer> sizes(int[] dimensions) {
        return Arrays.stream(dimensions).boxed().toList();
    }
}
