package org.scmlink.internal.arrays;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes arrays as NumPy's {@code .npz}, in flat memory. Samples do not compress, so it does not try. */
public final class NpzWriter {
    private NpzWriter() {}

    /** {@code texts} become arrays of one string each. */
    public static void write(Path file, List<SpooledArray> arrays, Map<String, String> texts) throws IOException {
        try (ZipOutputStream zip =
                new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            ByteBuffer block = ByteBuffer.allocate(1 << 20);
            for (SpooledArray array : arrays) {
                begin(zip, array.name, array.type.numpyName, array.shape());
                for (long done = 0, bytes = array.bytes(); done < bytes; done += block.limit()) {
                    array.read(done, block.clear().limit((int) Math.min(block.capacity(), bytes - done)));
                    zip.write(block.array(), 0, block.limit());
                }
            }
            for (Map.Entry<String, String> text : texts.entrySet()) {
                byte[] letters = text.getValue().getBytes(Charset.forName("UTF-32LE"));
                begin(zip, text.getKey(), "<U" + letters.length / Integer.BYTES, List.of());
                zip.write(letters);
            }
        }
    }

    private static void begin(ZipOutputStream zip, String name, String type, List<Long> shape) throws IOException {
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        ByteBuffer header = NpyHeader.of(type, shape);
        byte[] bytes = new byte[header.remaining()];
        header.get(bytes);
        zip.write(bytes);
    }
}
