package org.scmlink.internal.signal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Converts between bytes, most significant bit first, and labels of a fixed width. */
public final class Labels {
    /** Bytes that a packed array needs past its content, as whole longs are read and written. */
    public static final int SLACK = 2 * Long.BYTES;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Labels() {}

    public static int bytes(int bits) {
        return (bits + 7) >>> 3;
    }

    /** The 64 bits that start at a byte. */
    public static long word(byte[] packed, int offset) {
        return (long) LONGS.get(packed, offset);
    }

    public static void setWord(byte[] packed, int offset, long word) {
        LONGS.set(packed, offset, word);
    }

    public static int bit(byte[] packed, int position) {
        return (packed[position >>> 3] >> (~position & 7)) & 1;
    }

    public static void flipBit(byte[] packed, int position, int flip) {
        packed[position >>> 3] ^= (byte) (flip << (~position & 7));
    }

    public static int label(byte[] packed, int index, int width) {
        int position = index * width;
        return (int) ((word(packed, position >>> 3) << (position & 7)) >>> -width);
    }

    public static void unpack(byte[] packed, int width, int[] labels, int count) {
        int mask = (1 << width) - 1;
        int index = 0;
        for (int position = 0; index + 1 < count; index += 2, position += 2 * width) {
            long pair = (word(packed, position >>> 3) << (position & 7)) >>> (-2 * width);
            labels[index] = (int) (pair >>> width);
            labels[index + 1] = (int) pair & mask;
        }
        if (index < count) {
            labels[index] = label(packed, index, width);
        }
    }

    public static void pack(int[] labels, int count, int width, byte[] packed) {
        long recent = 0;
        int end = 0;
        // Two labels at a time fit a long beside the bits of the unfinished byte.
        for (int index = 0; index < count; index += 2) {
            long pair = ((long) labels[index] << width) | (index + 1 < count ? labels[index + 1] : 0);
            recent = (recent << (2 * width)) | pair;
            setWord(packed, end >>> 3, recent << -((end & 7) + 2 * width));
            end += 2 * width;
        }
    }
}
