package org.scmlink.internal.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** HDF5, as h5py, MATLAB's format 7.3 and Octave write it. The last two list the axes in reverse. */
final class Hdf5Reader {
    /** Hard links can form a loop. */
    private static final int MOST_DEPTH = 12;

    /** MATLAB keeps the contents of cells apart, and refers to them by address. */
    private final Map<Long, Node> referred = new HashMap<>();

    private Hdf5Reader() {}

    static Tensor read(Path path, boolean isMatlab, Choice choice) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            Hdf5Reader reader = new Hdf5Reader();
            if (file.getChildren().get("#refs#") instanceof Group contents) {
                contents.forEach(node -> reader.referred.put(node.getAddress(), node));
            }
            return choice.from(reader.children(file, isMatlab, 0));
        }
    }

    private Map<String, Variable> children(Group group, boolean reversed, int depth) {
        Map<String, Variable> variables = new TreeMap<>();
        group.getChildren()
                .forEach((name, node) -> variables.put(
                        name, name.startsWith("#") ? Variable.OTHER : variable(node, reversed, depth + 1)));
        return variables;
    }

    private Variable variable(@Nullable Node node, boolean inMatlab, int depth) {
        if (node == null
                || node.isLink()
                || depth > MOST_DEPTH
                || node.getAttribute("MATLAB_empty") != null
                || node.getAttribute("MATLAB_sparse") != null) {
            return Variable.OTHER;
        }
        String matlabClass = node.getAttribute("MATLAB_class") == null
                ? ""
                : String.valueOf(node.getAttribute("MATLAB_class").getData());
        if (!matlabClass.matches("|cell|struct")
                && !MatReader.NUMERIC.matcher(matlabClass).matches()) {
            return Variable.OTHER;
        }
        boolean reversed = inMatlab || !matlabClass.isEmpty();
        if (node instanceof Group group) {
            return node.getAttribute("OCTAVE_NEW_FORMAT") != null
                    ? variable(group.getChildren().get("value"), true, depth + 1)
                    : new Variable.Fields(children(group, reversed, depth));
        }
        if (!(node instanceof DatasetBase data)) {
            return Variable.OTHER;
        }
        int[] sizes = data.getDimensions();
        List<Integer> shape = IntStream.range(0, sizes.length)
                .mapToObj(axis -> sizes[reversed ? sizes.length - 1 - axis : axis])
                .toList();
        if (data.getDataType() instanceof io.jhdf.object.datatype.Reference
                && reversed
                && data.getDataFlat() instanceof long[] addresses) {
            return new Variable.Cells(
                    shape,
                    Arrays.stream(addresses)
                            .mapToObj(address -> variable(referred.get(address), true, depth + 1))
                            .toList());
        }
        Part re = part(data.getDataType(), "r|re|real");
        Part im = data.isCompound() ? part(data.getDataType(), "i|im|imag|imaginary") : null;
        return re == null || (data.isCompound() && im == null)
                ? Variable.OTHER
                : new Variable.Array(shape, () -> {
                    ByteBuffer bytes = bytes(data);
                    int stride = data.getDataType().getSize();
                    return new Tensor(
                            shape,
                            reversed,
                            re.type.in(bytes, re.offset, stride),
                            im == null ? null : im.type.in(bytes, im.offset, stride));
                });
    }

    private record Part(NumberType type, int offset) {}

    /** A plain number, or the field of a complex one that has one of some names. */
    private static @Nullable Part part(DataType type, String names) {
        if (type instanceof CompoundDataType pair) {
            for (CompoundDataType.CompoundDataMember field : pair.getMembers()) {
                Part own =
                        field.getName().toLowerCase(Locale.ROOT).matches(names) ? part(field.getDataType(), "") : null;
                if (own != null) {
                    return new Part(own.type, field.getOffset());
                }
            }
        }
        return type instanceof FloatingPoint real
                ? new Part(new NumberType('f', type.getSize(), real.getByteOrder()), 0)
                : type instanceof FixedPoint whole
                        ? new Part(
                                new NumberType(whole.isSigned() ? 'i' : 'u', type.getSize(), whole.getByteOrder()), 0)
                        : null;
    }

    /** The bare bytes, as jHDF's nested arrays are slow to build and to index. Mapped ones would go with the file. */
    private static ByteBuffer bytes(DatasetBase data) {
        if (data.isEmpty()) {
            throw new InputException("its array " + data.getPath() + " was never written");
        }
        ByteBuffer stored = data.getDataBuffer().slice();
        return stored.isDirect() ? ByteBuffer.allocate(stored.remaining()).put(stored) : stored;
    }
}
