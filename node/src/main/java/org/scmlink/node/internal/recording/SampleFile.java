package org.scmlink.node.internal.recording;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.zip.CRC32;
import org.scmlink.internal.tile.Tiles;

/** A file of interleaved {@code cf32_le} samples, with one or more channels. Not thread-safe. */
final class SampleFile implements Closeable {
    private final Path path;
    private final FileChannel file;
    private final int channels;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    SampleFile(Path folder, String name, int channels, OpenOption... options) throws IOException {
        path = folder.resolve(name + RecordingLayout.DATA);
        file = FileChannel.open(path, options);
        this.channels = channels;
    }

    Path path() {
        return path;
    }

    /** Appends indices {@code from} to {@code to} of the streams from {@code first} on, and returns their CRC-32. */
    int append(float[] tiles, int streams, int first, int from, int to) throws IOException {
        prepare(to - from);
        put(buffer, tiles, streams, first, channels, from, to);
        int crc = crc(buffer.flip());
        while (buffer.hasRemaining()) {
            file.write(buffer);
        }
        return crc;
    }

    /** The reverse of {@link #append}; empty if the file ends first. */
    OptionalInt read(float[] tiles, int streams, int first, int from, int to) throws IOException {
        prepare(to - from);
        while (buffer.hasRemaining()) {
            if (file.read(buffer) < 0) {
                return OptionalInt.empty();
            }
        }
        int crc = crc(buffer.flip());
        get(buffer, tiles, streams, first, channels, from, to);
        return OptionalInt.of(crc);
    }

    static int bytes(int channels, int length) {
        return channels * length * 2 * Float.BYTES;
    }

    static void put(ByteBuffer out, float[] tiles, int streams, int first, int channels, int from, int to) {
        for (int index = from; index < to; index++) {
            for (int stream = first; stream < first + channels; stream++) {
                int at = Tiles.position(streams, stream, index);
                out.putFloat(tiles[at]).putFloat(tiles[at + TILE]);
            }
        }
    }

    static void get(ByteBuffer in, float[] tiles, int streams, int first, int channels, int from, int to) {
        for (int index = from; index < to; index++) {
            for (int stream = first; stream < first + channels; stream++) {
                int at = Tiles.position(streams, stream, index);
                tiles[at] = in.getFloat();
                tiles[at + TILE] = in.getFloat();
            }
        }
    }

    private void prepare(int length) {
        int bytes = bytes(channels, length);
        if (bytes > buffer.capacity()) {
            buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
        buffer.clear().limit(bytes);
    }

    private static int crc(ByteBuffer bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes.duplicate());
        return (int) crc.getValue();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
