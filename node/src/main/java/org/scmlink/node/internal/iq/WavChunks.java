package org.scmlink.node.internal.iq;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** Walks through the chunks of a WAV file, whose sizes a recorder may have left unfinished. */
final class WavChunks implements Closeable {
    private static final int START_BYTES = 12;
    private static final int HEAD_BYTES = 8;
    /** Programs that write to a pipe state this size or more, as they cannot know it. */
    private static final long UNKNOWN_SIZE = 0x7fff0000L;

    private static final Pattern KNOWN = Pattern.compile("(?i)data|kiwi|auxi|list|junk|id3 |riff|rf64");
    private static final Pattern NAME = Pattern.compile("[\\w ]{4}");
    private static final int OLD_TAG_BYTES = 128;

    final FileChannel file;
    private final long end;
    private long at = START_BYTES;
    private long longSize;
    private int dataChunks;

    /** {@code size} may pass the end of the file. {@code isUnderstated} tells that the chunk itself states less. */
    record Chunk(String name, long offset, long size, boolean isUnderstated) {
        boolean isData() {
            return name.equals("data");
        }
    }

    WavChunks(Path path) throws IOException {
        file = FileChannel.open(path);
        end = file.size();
    }

    /** What lies beyond the end reads as zero. */
    ByteBuffer bytes(long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        file.read(bytes, position);
        return bytes.clear();
    }

    String name(long position) throws IOException {
        return StandardCharsets.ISO_8859_1.decode(bytes(position, 4)).toString();
    }

    private long size(long position) throws IOException {
        return Integer.toUnsignedLong(bytes(position + 4, 4).getInt());
    }

    @Nullable
    Chunk next() throws IOException {
        if (at + HEAD_BYTES > end || isTag(at)) {
            return null;
        }
        String name = name(at);
        if (name.matches("RIFF|RF64")) {
            throw new InputException("a second WAV file starts at byte " + at + "; give each on its own");
        }
        // After the only chunk of samples, nothing more can be lost.
        if (dataChunks > 1 && !NAME.matcher(name).matches()) {
            throw new InputException("it is damaged at byte " + at + ", between its chunks of samples");
        }
        long offset = at + HEAD_BYTES;
        long size = size(at);
        boolean isUnderstated = false;
        if (name.equals("ds64")) {
            longSize = bytes(offset + Long.BYTES, Long.BYTES).getLong();
        } else if (name.equals("data") && ++dataChunks == 1) {
            boolean isUnknown = longSize <= 0 && size >= UNKNOWN_SIZE;
            size = longSize > 0 ? longSize : size;
            if (size > end - offset ? isUnknown : !endsChunk(offset + size + size % 2)) {
                isUnderstated = size > 0 && !isUnknown;
                size = end - offset;
            }
        }
        at = size > end ? end : offset + size + size % 2;
        return new Chunk(name, offset, size, isUnderstated);
    }

    /** Whether the file ends here, or goes on with something that is not samples. */
    private boolean endsChunk(long position) throws IOException {
        long after = position + HEAD_BYTES + size(position);
        return position >= end
                || isTag(position)
                || KNOWN.matcher(name(position)).matches()
                || (NAME.matcher(name(position)).matches()
                        && after <= end
                        && (after + 1 >= end
                                || NAME.matcher(name(after + after % 2)).matches()));
    }

    /** Taggers append either version of ID3 as they would to an MP3 file. */
    private boolean isTag(long position) throws IOException {
        String name = name(position);
        return (name.startsWith("TAG") && position + OLD_TAG_BYTES == end)
                || (name.startsWith("ID3") && name.charAt(3) >= 2 && name.charAt(3) <= 4);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
