package org.scmlink.internal.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.scmlink.InputException;

/**
 * The start of a file in NumPy's format: a magic string, a version, and a Python dictionary as text. The bare numbers follow.
 *
 * @param part the type of a real or imaginary part
 * @param bytes the length of the header itself
 */
public record NpyHeader(NumberType part, boolean isComplex, boolean firstAxisFastest, List<Long> shape, int bytes) {
    public static final String MAGIC = "\u0093NUMPY";
    private static final int WRITTEN_BYTES = 128;
    private static final int MOST_BYTES = 1 << 20;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])([fciub])(\\d{1,2})'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([^)]*)\\)");

    /** Leaves the stream at the first number. */
    public static NpyHeader read(InputStream in) throws IOException {
        int lengthBytes = take(in, MAGIC.length() + 2)[MAGIC.length()] == 1 ? Short.BYTES : Integer.BYTES;
        int length = ByteBuffer.wrap(Arrays.copyOf(take(in, lengthBytes), Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        String text = new String(take(in, length), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher sizes = SHAPE.matcher(text);
        if (text.contains("|O")) {
            throw new InputException(
                    "it holds pickled Python objects, which scmlink never runs; save one array of numbers");
        }
        if (!type.find() || !sizes.find()) {
            throw new InputException("it holds no plain numbers; save it as complex64 or complex128");
        }
        boolean isComplex = type.group(2).equals("c");
        return new NpyHeader(
                new NumberType(
                        type.group(2).replace('c', 'f').replace('b', 'u').charAt(0),
                        Integer.parseInt(type.group(3)) / (isComplex ? 2 : 1),
                        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
                isComplex,
                Pattern.compile("'fortran_order':\\s*True").matcher(text).find(),
                Pattern.compile("\\d{1,18}")
                        .matcher(sizes.group(1))
                        .results()
                        .map(size -> Long.valueOf(size.group()))
                        .toList(),
                MAGIC.length() + 2 + lengthBytes + length);
    }

    private static byte[] take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(Math.max(0, Math.min(count, MOST_BYTES)));
        if (bytes.length != count) {
            throw new InputException("its header is cut short or damaged");
        }
        return bytes;
    }

    /** The header of so many complex64 numbers in a row. Its length is always the same. */
    public static ByteBuffer ofComplexVector(long count) {
        return of("<c8", List.of(count));
    }

    /** The header of an array of up to three axes, with the last one fastest. */
    static ByteBuffer of(String type, List<Long> shape) {
        int length = WRITTEN_BYTES - MAGIC.length() - 4;
        String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': ("
                + shape.stream().map(size -> size + ",").collect(Collectors.joining()) + "), }";
        return StandardCharsets.ISO_8859_1.encode(
                MAGIC + "\1\0" + (char) length + "\0" + fields + " ".repeat(length - 1 - fields.length()) + "\n");
    }

    public int entryBytes() {
        return part.bytes() * (isComplex ? 2 : 1);
    }

    /** The shape, with each size capped at what an index can count. */
    List<Integer> sizes() {
        return shape.stream()
                .map(size -> (int) Math.min(Integer.MAX_VALUE, size))
                .toList();
    }

    /** The array, from all the bytes that follow the header. */
    Tensor array(ByteBuffer data) {
        long needed = (long) Tensor.size(sizes()) * entryBytes();
        if (data.remaining() != needed) {
            throw new InputException("it is " + (data.remaining() < needed ? "cut short" : "longer than one array")
                    + ": its shape " + shape + " takes " + needed + " bytes, and it has " + data.remaining());
        }
        return new Tensor(
                sizes(),
                firstAxisFastest,
                part.in(data, 0, entryBytes()),
                isComplex ? part.in(data, part.bytes(), entryBytes()) : null,
                part);
    }
}
