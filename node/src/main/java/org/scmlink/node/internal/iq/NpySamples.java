package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.NpyHeader;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;

/** Finds the samples of a NumPy array, which stay in their file. */
final class NpySamples {
    private NpySamples() {}

    static List<Dataset> read(Path file) throws IOException {
        NpyHeader header;
        try (InputStream in = Files.newInputStream(file)) {
            header = NpyHeader.read(in);
        }
        SampleFormat format = SampleFormat.of(header.part());
        ArrayLayout layout = ArrayLayout.of(header.shape(), header.firstAxisFastest(), header.isComplex());
        if (Files.size(file) - header.bytes() > (double) layout.rows() * layout.columns() * format.sampleBytes()) {
            throw new InputException("it is longer than its one array of shape " + header.shape());
        }
        int part = format.partBytes();
        return layout.datasets(
                format,
                (first, count) -> layout.hasPlanes()
                        ? new Planes(file, header.bytes() + first * part, layout.samples() * part, count, part)
                        : new Extent(file, header.bytes() + 2 * first * part, 2 * count * part));
    }

    /** A run of I that starts at an offset, and a run of Q at some distance from it. */
    private record Planes(Path file, long offset, long distance, long samples, int partBytes) implements Samples {
        @Override
        public long bytes() {
            return 2 * samples * partBytes;
        }

        @Override
        public Input open(PeerPolicy policy) throws IOException {
            FileChannel channel = FileChannel.open(file);
            return new Reader() {
                private final ByteBuffer plane = ByteBuffer.allocate(BUFFER_BYTES / 2);
                private final byte[] pairs = new byte[BUFFER_BYTES];
                private long at = offset;

                @Override
                public @Nullable ByteBuffer read(int most) throws IOException {
                    // Q lies last, so it is what a file that was cut short lacks.
                    int bytes = take(at + distance, Math.min(most, BUFFER_BYTES) / 2, partBytes);
                    if (bytes == 0 || take(at, bytes, 0) < bytes) {
                        return null;
                    }
                    at += bytes;
                    return ByteBuffer.wrap(pairs, 0, 2 * bytes);
                }

                private int take(long position, int most, int place) throws IOException {
                    channel.read(plane.clear().limit(most), position);
                    int bytes = plane.position() / partBytes * partBytes;
                    for (int start = 0; start < bytes; start += partBytes) {
                        plane.get(start, pairs, 2 * start + place, partBytes);
                    }
                    return bytes;
                }

                @Override
                public void close() throws IOException {
                    channel.close();
                }
            };
        }
    }
}
