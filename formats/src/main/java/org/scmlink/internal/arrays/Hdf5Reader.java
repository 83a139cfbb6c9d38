package org.scmlink.internal.arrays;

import io.jhdf.Constants;
import io.jhdf.HdfFile;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.DataSpaceMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/** HDF5, as h5py, MATLAB's format 7.3 and Octave write it. The last two list the axes in reverse. */
final class Hdf5Reader {
    private static final int MOST_DEPTH = 12;
    /** The bits of the exponent of an IEEE number of so many bytes. */
    private static final Map<Integer, Integer> EXPONENT_BITS = Map.of(2, 5, 4, 8, 8, 11);

    private final HdfFile file;
    /** A soft link is another name for an array, so it counts only where a name is given. */
    private final boolean followsSoftLinks;
    /** Links can form a loop. */
    private final Set<Long> ancestors = new HashSet<>();

    private Hdf5Reader(HdfFile file, boolean followsSoftLinks) {
        this.file = file;
        this.followsSoftLinks = followsSoftLinks;
    }

    static Tensor read(Path path, boolean isMatlab, Choice choice) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            long stated = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
            if (file.size() < stated) {
                throw new InputException("it is cut short: it has " + file.size() + " of its " + stated + " bytes");
            }
            Variable root = new Hdf5Reader(file, !choice.name().isEmpty()).variable("", file.getAddress(), isMatlab);
            return choice.from(root instanceof Variable.Fields top ? top.fields() : Map.of());
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException("scmlink cannot follow its HDF5 structure; if h5py or MATLAB still opens it,"
                    + " save the array with numpy.save or save -v7");
        }
    }

    private Variable variable(String path, long address, boolean inMatlab) {
        if (address == Constants.UNDEFINED_ADDRESS || ancestors.size() > MOST_DEPTH || !ancestors.add(address)) {
            return Variable.OTHER;
        }
        Variable variable = content(path, address, inMatlab);
        ancestors.remove(address);
        return variable;
    }

    private Variable content(String path, long address, boolean inMatlab) {
        Hdf5Object object = new Hdf5Object(file, address);
        String matlabClass = object.attribute("MATLAB_class").orElse("");
        if (object.attribute("MATLAB_empty").isPresent()
                || object.attribute("MATLAB_sparse").isPresent()
                || (!matlabClass.matches("|cell|struct")
                        && !MatReader.NUMERIC.matcher(matlabClass).matches())) {
            return Variable.OTHER;
        }
        boolean reversed = inMatlab || !matlabClass.isEmpty();
        if (object.bodies(DataSpaceMessage.MESSAGE_TYPE).findAny().isPresent()) {
            return dataset(path, new Hdf5Dataset(object), reversed);
        }
        Map<String, Hdf5Object.Link> links = object.links();
        Hdf5Object.Link value = links.get("value");
        if (value != null && object.attribute("OCTAVE_NEW_FORMAT").isPresent()) {
            return variable(path, value.address(), true);
        }
        Map<String, Variable> fields = new TreeMap<>();
        // MATLAB keeps the contents of cells in a group whose name starts so.
        links.keySet().removeIf(name -> name.startsWith("#"));
        links.forEach((name, link) -> fields.put(
                name,
                link.address() == Constants.UNDEFINED_ADDRESS && link.path().isEmpty()
                        ? unreadable(path + "/" + name, List.of(), "is a link into another file; name that file")
                        : variable(path + "/" + name, target(address, link, 0), reversed)));
        return new Variable.Fields(fields);
    }

    /** Where a link in a group leads, if anywhere. */
    private long target(long group, Hdf5Object.@Nullable Link link, int depth) {
        if (link == null || link.path().isEmpty() || !followsSoftLinks || depth > MOST_DEPTH) {
            return link == null ? Constants.UNDEFINED_ADDRESS : link.address();
        }
        long address = link.path().startsWith("/") ? file.getAddress() : group;
        for (String name : link.path().split("/", -1)) {
            if (address != Constants.UNDEFINED_ADDRESS && !name.matches("\\.?")) {
                address = target(address, new Hdf5Object(file, address).links().get(name), depth + 1);
            }
        }
        return address;
    }

    private Variable dataset(String path, Hdf5Dataset data, boolean reversed) {
        List<Integer> shape = IntStream.range(0, data.sizes.length)
                .mapToObj(axis -> data.sizes[reversed ? data.sizes.length - 1 - axis : axis])
                .toList();
        DataType type = data.type().orElse(null);
        if (type instanceof io.jhdf.object.datatype.Reference
                && type.getSize() == Long.BYTES
                && reversed
                && !shape.contains(0)) {
            LongBuffer addresses =
                    bytes(path, data, type).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
            return new Variable.Cells(
                    shape,
                    IntStream.range(0, addresses.limit())
                            .mapToLong(addresses::get)
                            .mapToObj(address -> address == 0 ? Variable.OTHER : variable(path, address, true))
                            .toList());
        }
        boolean isPair = type instanceof CompoundDataType;
        Part re = type == null ? null : part(type, "r|re|real");
        Part im = type != null && isPair ? part(type, "i|im|imag|imaginary") : null;
        if (type == null || (re != null && !re.isPlain) || (im != null && !im.isPlain)) {
            return unreadable(path, shape, "has a type of number that scmlink cannot read; save it as complex64");
        }
        return re == null || (isPair && im == null)
                ? Variable.OTHER
                : new Variable.Array(shape, () -> {
                    ByteBuffer bytes = bytes(path, data, type);
                    return new Tensor(
                            shape,
                            reversed,
                            re.type.in(bytes, re.offset, type.getSize()),
                            im == null ? null : im.type.in(bytes, im.offset, type.getSize()),
                            re.type);
                });
    }

    /** It stops the reading only if it is chosen. */
    private static Variable unreadable(String path, List<Integer> shape, String cause) {
        return new Variable.Array(shape, () -> {
            throw new InputException("its array " + path + " " + cause);
        });
    }

    private static ByteBuffer bytes(String path, Hdf5Dataset data, DataType type) {
        try {
            return data.bytes(type.getSize());
        } catch (InputException e) {
            throw new InputException("its array " + path + " " + Causes.of(e));
        }
    }

    /** HDF5 may also lay out a number's bits as no processor does, which is not plain. */
    private record Part(NumberType type, int offset, boolean isPlain) {}

    /** A single number, or the field of a complex one that has one of some names. */
    private static @Nullable Part part(DataType type, String names) {
        if (type instanceof CompoundDataType pair) {
            for (CompoundDataType.CompoundDataMember field : pair.getMembers()) {
                Part own =
                        field.getName().toLowerCase(Locale.ROOT).matches(names) ? part(field.getDataType(), "") : null;
                if (own != null) {
                    return new Part(own.type, field.getOffset(), own.isPlain);
                }
            }
        }
        int size = type.getSize();
        if (type instanceof FloatingPoint real) {
            return new Part(
                    new NumberType('f', size, real.getByteOrder()),
                    0,
                    real.getBitPrecision() == Byte.SIZE * size
                            && real.getExponentSize() == EXPONENT_BITS.getOrDefault(size, 0));
        }
        return type instanceof FixedPoint whole
                ? new Part(
                        new NumberType(whole.isSigned() ? 'i' : 'u', size, whole.getByteOrder()),
                        0,
                        whole.getBitPrecision() == Byte.SIZE * size)
                : null;
    }
}
