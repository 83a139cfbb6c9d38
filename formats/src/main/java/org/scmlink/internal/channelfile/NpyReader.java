package org.scmlink.internal.channelfile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scmlink.InputException;

/** NumPy's format: a magic string, a version, a Python dictionary as text, and the bare numbers. */
final class NpyReader {
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(f4|f8|c8|c16|[iu][124]|i8|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([^)]*)\\)");

    private NpyReader() {}

    static Tensor read(Path path) throws IOException {
        ByteBuffer file;
        try (FileChannel channel = FileChannel.open(path)) {
            file = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).order(ByteOrder.LITTLE_ENDIAN);
        }
        int length = file.position(8).get(6) == 1 ? Short.toUnsignedInt(file.getShort()) : file.getInt();
        String header = StandardCharsets.ISO_8859_1
                .decode(file.slice(file.position(), length))
                .toString();
        Matcher type = TYPE.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (header.contains("|O")) {
            throw new InputException(
                    "it holds pickled Python objects, which scmlink never runs; save one array of numbers");
        }
        if (!type.find() || !sizes.find()) {
            throw new InputException("it holds no plain numbers; save it as complex64 or complex128");
        }
        List<Integer> shape = Pattern.compile("\\d+")
                .matcher(sizes.group(1))
                .results()
                .map(size -> (int) Math.min(Integer.MAX_VALUE, Long.parseLong(size.group())))
                .toList();
        ByteBuffer data = file.position(file.position() + length)
                .slice()
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long bytes = Tensor.size(shape) * Long.parseLong(type.group(2).substring(1));
        if (data.remaining() != bytes) {
            throw new InputException("it is " + (data.remaining() < bytes ? "cut short" : "longer than one array")
                    + ": its shape " + shape + " takes " + bytes + " bytes, and it has " + data.remaining());
        }
        IntToDoubleFunction part = switch (type.group(2)) {
            case "f4", "c8" -> index -> data.getFloat(4 * index);
            case "f8", "c16" -> index -> data.getDouble(8 * index);
            case "i1", "b1" -> data::get;
            case "u1" -> index -> Byte.toUnsignedInt(data.get(index));
            case "i2" -> index -> data.getShort(2 * index);
            case "u2" -> index -> Short.toUnsignedInt(data.getShort(2 * index));
            case "i4" -> index -> data.getInt(4 * index);
            case "u4" -> index -> (double) Integer.toUnsignedLong(data.getInt(4 * index));
            default -> index -> (double) data.getLong(8 * index);
        };
        boolean fortran =
                Pattern.compile("'fortran_order':\\s*True").matcher(header).find();
        return type.group(2).startsWith("c")
                ? new Tensor(
                        shape,
                        fortran,
                        index -> part.applyAsDouble(2 * index),
                        index -> part.applyAsDouble(2 * index + 1))
                : new Tensor(shape, fortran, part, null);
    }
}
