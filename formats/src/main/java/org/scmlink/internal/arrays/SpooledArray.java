package org.scmlink.internal.arrays;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An array that grows row by row in a temporary file, in little-endian numbers with the last axis fastest. Not thread-safe. */
public final class SpooledArray implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    final String name;
    final Type type;
    private final List<Long> rowShape;
    private final boolean isScalar;
    private final FileChannel file;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** The type of an entry. */
    public enum Type {
        COMPLEX64("<c8", 8),
        FLOAT32("<f4", 4),
        FLOAT64("<f8", 8),
        UINT8("|u1", 1);

        final String numpyName;
        public final int bytes;

        Type(String numpyName, int bytes) {
            this.numpyName = numpyName;
            this.bytes = bytes;
        }
    }

    /** With a null {@code rowShape} it is a single number. The file lies in a folder, and is gone once this is closed. */
    public SpooledArray(String name, Type type, @Nullable List<Integer> rowShape, Path folder) throws IOException {
        this.name = name;
        this.type = type;
        isScalar = rowShape == null;
        this.rowShape = rowShape == null
                ? List.of()
                : rowShape.stream().map(Long::valueOf).toList();
        file = FileChannel.open(
                Files.createTempFile(folder, "." + name, ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** A buffer that has room for the next number. */
    public ByteBuffer next() throws IOException {
        if (buffer.remaining() < Double.BYTES) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        for (buffer.flip(); buffer.hasRemaining(); ) {
            file.write(buffer);
        }
        buffer.clear();
    }

    long rowEntries() {
        return rowShape.stream().reduce(1L, Math::multiplyExact);
    }

    long bytes() throws IOException {
        flush();
        return file.size();
    }

    long rows() throws IOException {
        return bytes() / rowEntries() / type.bytes;
    }

    List<Long> shape() throws IOException {
        return isScalar
                ? List.of()
                : Stream.concat(Stream.of(rows()), rowShape.stream()).toList();
    }

    /** Fills a buffer from a position on, and flips it. */
    ByteBuffer read(long position, ByteBuffer into) throws IOException {
        while (into.hasRemaining()) {
            if (file.read(into, position + into.position()) < 0) {
                throw new EOFException();
            }
        }
        return into.flip();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
