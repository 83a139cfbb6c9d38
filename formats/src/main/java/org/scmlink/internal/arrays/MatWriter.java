package org.scmlink.internal.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Writes arrays as a MAT file of level 5, in flat memory. MATLAB keeps the first axis fastest and the two parts apart, so each
 * block of rows is dealt out to its places in the file, which the MAT library cannot do.
 */
public final class MatWriter {
    /** The most that MATLAB takes in one variable of this format. */
    public static final long MOST_BYTES = Integer.MAX_VALUE - (1L << 10);

    private static final int BLOCK_BYTES = 1 << 22;
    private static final int TAG_BYTES = 8;

    /** The format's codes of data types. */
    private static final int INT8 = 1;

    private static final int UINT8 = 2;
    private static final int UINT16 = 4;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int SINGLE = 7;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;

    /** Its codes of classes. */
    private static final int CHAR_CLASS = 4;

    private static final int DOUBLE_CLASS = 6;
    private static final int SINGLE_CLASS = 7;
    private static final int UINT8_CLASS = 9;
    private static final int COMPLEX_FLAG = 0x800;

    private final FileChannel file;
    private long end;

    private MatWriter(FileChannel file) {
        this.file = file;
    }

    public static void write(Path path, List<SpooledArray> arrays, Map<String, String> texts) throws IOException {
        try (FileChannel file = FileChannel.open(
                path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            MatWriter writer = new MatWriter(file);
            writer.append(buffer(128)
                    .put(StandardCharsets.US_ASCII.encode(
                            "%-116s".formatted("MATLAB 5.0 MAT-file, written by scmlink")))
                    .putLong(0)
                    .putShort((short) 0x100)
                    .putShort((short) 0x4d49));
            for (SpooledArray array : arrays) {
                writer.add(array);
            }
            for (Map.Entry<String, String> text : texts.entrySet()) {
                byte[] letters = text.getValue().getBytes(StandardCharsets.UTF_16LE);
                writer.begin(
                        text.getKey(),
                        CHAR_CLASS,
                        List.of(1L, letters.length / 2L),
                        TAG_BYTES + padded(letters.length));
                writer.put(ByteBuffer.wrap(letters), writer.reserve(UINT16, letters.length));
            }
        }
    }

    private void add(SpooledArray array) throws IOException {
        int parts = array.type == SpooledArray.Type.COMPLEX64 ? 2 : 1;
        List<Long> shape = new ArrayList<>(array.shape());
        while (shape.size() < 2) {
            shape.add(1L);
        }
        long partBytes = array.bytes() / parts;
        begin(
                array.name,
                switch (array.type) {
                    case COMPLEX64 -> SINGLE_CLASS | COMPLEX_FLAG;
                    case FLOAT32 -> SINGLE_CLASS;
                    case FLOAT64 -> DOUBLE_CLASS;
                    case UINT8 -> UINT8_CLASS;
                },
                shape,
                parts * (TAG_BYTES + padded(partBytes)));
        int type = array.type == SpooledArray.Type.UINT8
                ? UINT8
                : array.type == SpooledArray.Type.FLOAT64 ? DOUBLE : SINGLE;
        long[] starts = new long[parts];
        for (int part = 0; part < parts; part++) {
            starts[part] = reserve(type, partBytes);
        }
        deal(array, starts, shape.size() > 2 ? shape.get(2).intValue() : 1);
    }

    private void deal(SpooledArray array, long[] starts, int lastAxis) throws IOException {
        int entries = (int) array.rowEntries();
        int rowBytes = entries * array.type.bytes;
        int size = array.type.bytes / starts.length;
        long rows = array.rows();
        int most = Math.max(1, BLOCK_BYTES / rowBytes);
        ByteBuffer block = buffer(most * rowBytes);
        ByteBuffer column = buffer(most * size);
        for (long first = 0; first < rows; first += most) {
            int count = (int) Math.min(most, rows - first);
            array.read(first * rowBytes, block.clear().limit(count * rowBytes));
            for (int number = 0; number < entries * starts.length; number++) {
                column.clear();
                for (int row = 0; row < count; row++) {
                    column.put(block.array(), block.arrayOffset() + row * rowBytes + number * size, size);
                }
                int entry = number / starts.length;
                long place = entry % lastAxis * (long) (entries / lastAxis) + entry / lastAxis;
                put(column.flip(), starts[number % starts.length] + (place * rows + first) * size);
            }
        }
    }

    private void begin(String name, int flags, List<Long> shape, long dataBytes) throws IOException {
        int shapeBytes = (int) padded((long) Integer.BYTES * shape.size());
        int ownBytes = 4 * TAG_BYTES + shapeBytes + (int) padded(name.length());
        ByteBuffer start = buffer(TAG_BYTES + ownBytes).putInt(MATRIX).putInt((int) (ownBytes + dataBytes));
        start.putInt(UINT32)
                .putInt(TAG_BYTES)
                .putInt(flags)
                .putInt(0)
                .putInt(INT32)
                .putInt(Integer.BYTES * shape.size());
        shape.forEach(size -> start.putInt(size.intValue()));
        append(start.position((int) padded(start.position()))
                .putInt(INT8)
                .putInt(name.length())
                .put(StandardCharsets.US_ASCII.encode(name)));
    }

    /** Makes room for an element, and returns where its data go. */
    private long reserve(int type, long bytes) throws IOException {
        append(buffer(TAG_BYTES).putInt(type).putInt((int) bytes));
        long start = end;
        end += bytes;
        append(buffer((int) (padded(bytes) - bytes)));
        return start;
    }

    private void append(ByteBuffer whole) throws IOException {
        put(whole.clear(), end);
        end += whole.capacity();
    }

    private void put(ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }

    private static long padded(long bytes) {
        return (bytes + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
