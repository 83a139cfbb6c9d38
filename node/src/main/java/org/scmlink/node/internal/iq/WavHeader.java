package org.scmlink.node.internal.iq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The start of a WAV output, with I on the left channel and Q on the right. */
final class WavHeader {
    static final int PCM = 1;
    static final int FLOAT = 3;
    private static final int PLAIN_BYTES = 44;
    private static final int SIZES_BYTES = 28;
    private static final long MOST_SIZE = 0xffffffffL;

    private WavHeader() {}

    /**
     * The 44 bytes that some programs expect without looking. They state no size if the number of samples is negative or
     * too large, and readers then go on to the end.
     */
    static ByteBuffer plain(long samples, long rate, SampleFormat format) {
        long data = samples * format.sampleBytes();
        boolean isStated = samples >= 0 && data + PLAIN_BYTES - 8 <= MOST_SIZE;
        ByteBuffer out = ByteBuffer.allocate(PLAIN_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.put(UTF_8.encode("RIFF"))
                .putInt(isStated ? (int) (data + PLAIN_BYTES - 8) : -1)
                .put(UTF_8.encode("WAVE"));
        return rest(out, isStated ? (int) data : -1, rate, format);
    }

    /** The plain header if that can state so many samples, and else the longer one of RF64. */
    static ByteBuffer complete(long samples, long rate, SampleFormat format) {
        long data = samples * format.sampleBytes();
        if (data + PLAIN_BYTES - 8 <= MOST_SIZE) {
            return plain(samples, rate, format);
        }
        ByteBuffer out = ByteBuffer.allocate(PLAIN_BYTES + 8 + SIZES_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.put(UTF_8.encode("RF64")).putInt(-1).put(UTF_8.encode("WAVE"));
        out.put(UTF_8.encode("ds64"))
                .putInt(SIZES_BYTES)
                .putLong(data + out.capacity() - 8)
                .putLong(data)
                .putLong(samples)
                .putInt(0);
        return rest(out, -1, rate, format);
    }

    private static ByteBuffer rest(ByteBuffer out, int dataBytes, long rate, SampleFormat format) {
        return out.put(UTF_8.encode("fmt "))
                .putInt(16)
                .putShort((short) (format.kind() == 'f' ? FLOAT : PCM))
                .putShort((short) 2)
                .putInt((int) rate)
                .putInt((int) (rate * format.sampleBytes()))
                .putShort((short) format.sampleBytes())
                .putShort((short) (Byte.SIZE * format.partBytes()))
                .put(UTF_8.encode("data"))
                .putInt(dataBytes)
                .flip();
    }
}
