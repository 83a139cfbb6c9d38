package org.scmlink.node.internal.iq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.scmlink.InputException;

/** WAV files with I on the left channel and Q on the right. Java's own reader knows neither RF64 nor the samples' place. */
final class Wav {
    static final int START_BYTES = 12;
    private static final int WRITTEN_BYTES = 82;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;
    private static final long MOST_SIZE = 0xffffffffL;
    /** Programs that write to a pipe state this size or more, as they cannot know it. */
    private static final long UNKNOWN_SIZE = 0x7fff0000L;

    private Wav() {}

    static Dataset read(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer start = bytes(file, 0);
            if (name(start).equals("RIFX")) {
                throw new InputException("it is a big-endian WAV file; convert it to an ordinary one");
            }
            boolean isFinished = Integer.toUnsignedLong(start.getInt(4)) + 8 == file.size();
            ByteBuffer format = null;
            long longSize = 0;
            for (long at = START_BYTES; at + 8 <= file.size(); ) {
                ByteBuffer chunk = bytes(file, at);
                long size = Integer.toUnsignedLong(chunk.getInt(4));
                at += 8;
                if (name(chunk).equals("ds64")) {
                    longSize = chunk.getLong(16);
                } else if (name(chunk).equals("fmt ")) {
                    format = chunk;
                } else if (name(chunk).equals("data") && format != null) {
                    boolean isUnknown = (size == 0 && !isFinished)
                            || (size >= UNKNOWN_SIZE && size > file.size() - at)
                            || file.size() > MOST_SIZE;
                    return dataset(
                            format,
                            new Dataset.Extent(
                                    path, at, longSize > 0 ? longSize : isUnknown ? Dataset.TO_THE_END : size));
                }
                at += size + size % 2;
            }
            throw new InputException("its WAV header is cut short or damaged");
        }
    }

    private static Dataset dataset(ByteBuffer format, Dataset.Extent samples) {
        int channels = format.getChar(10);
        int coding = format.getChar(format.getChar(8) == EXTENSIBLE ? 32 : 8);
        long rate = Integer.toUnsignedLong(format.getInt(12));
        int partBytes = format.getChar(20) / 2;
        if (channels != 2) {
            throw new InputException("a WAV file must have two channels, I and Q, and this one has " + channels);
        }
        if (coding == FLOAT
                ? partBytes != Float.BYTES && partBytes != Double.BYTES
                : coding != PCM || partBytes < 1 || partBytes > Integer.BYTES) {
            throw new InputException(
                    "it is a compressed or unusual WAV file; save it as 8, 16, 24 or 32-bit PCM, or as float");
        }
        return new Dataset(
                samples,
                new SampleFormat(
                        coding == FLOAT ? 'f' : partBytes == 1 ? 'u' : 'i', partBytes, ByteOrder.LITTLE_ENDIAN),
                1,
                rate == 0 ? Double.NaN : (double) rate);
    }

    private static ByteBuffer bytes(FileChannel file, long at) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        file.read(bytes, at);
        return bytes;
    }

    private static String name(ByteBuffer chunk) {
        return StandardCharsets.ISO_8859_1.decode(chunk.slice(0, 4)).toString();
    }

    /** The header of so many cf32 samples, or of an unknown number if that is negative. It keeps room to become RF64. */
    static ByteBuffer header(long samples, long rate, SampleFormat format) {
        long data = samples * format.sampleBytes();
        long rest = data + WRITTEN_BYTES - 8;
        boolean isLong = rest > MOST_SIZE;
        boolean isStated = !isLong && samples >= 0;
        ByteBuffer out = ByteBuffer.allocate(WRITTEN_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.put(UTF_8.encode(isLong ? "RF64" : "RIFF"))
                .putInt(isStated ? (int) rest : -1)
                .put(UTF_8.encode("WAVE"));
        out.put(UTF_8.encode(isLong ? "ds64" : "JUNK"))
                .putInt(28)
                .putLong(rest)
                .putLong(data)
                .putLong(samples)
                .putInt(0);
        out.put(UTF_8.encode("fmt "))
                .putInt(18)
                .putShort((short) (format.kind() == 'f' ? FLOAT : PCM))
                .putShort((short) 2)
                .putInt((int) rate)
                .putInt((int) (rate * format.sampleBytes()));
        out.putShort((short) format.sampleBytes())
                .putShort((short) (Byte.SIZE * format.partBytes()))
                .putShort((short) 0);
        return out.put(UTF_8.encode("data")).putInt(isStated ? (int) data : -1).flip();
    }
}
