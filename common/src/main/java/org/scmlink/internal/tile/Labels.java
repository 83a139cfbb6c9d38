package org.scmlink.internal.tile;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Converts between bytes, most significant bit first, and labels of a fixed width. */
public final class Labels {
    /** Bytes that a packed array needs past its content, as whole longs are read and written. */
    public static final int SLACK = 2 * Long.BYTES;

    /** The most bits that one long holds from any position in a byte. */
    public static final int MOST_AT_ONCE = 56;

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

    /** Replaces some bits, up to {@link #MOST_AT_ONCE}, by the low bits of a value. */
    public static void put(byte[] packed, int position, long value, int count) {
        int shift = Long.SIZE - (position & 7) - count;
        long mask = ((1L << count) - 1) << shift;
        setWord(packed, position >>> 3, (word(packed, position >>> 3) & ~mask) | ((value << shift) & mask));
    }

    public static void copy(byte[] source, int from, byte[] target, int to, int bits) {
        for (int done = 0, run; done < bits; done += run) {
            run = Math.min(MOST_AT_ONCE, bits - done);
            put(target, to + done, (word(source, (from + done) >>> 3) << ((from + done) & 7)) >>> -run, run);
        }
    }

    public static int label(byte[] packed, int index, int width) {
        int position = index * width;
        return (int) ((word(packed, position >>> 3) << (position & 7)) >>> -width);
    }

    /** Unpacks {@code count} labels from the one numbered {@code first} on, to an index of an array. */
    public static void unpack(byte[] packed, int first, int width, int[] labels, int to, int count) {
        int mask = (1 << width) - 1;
        int index = 0;
        // Where eight labels fit a long from any bit of a byte, one read serves them all.
        for (int position = first * width;
                width <= Byte.SIZE && index + 8 <= count;
                index += 8, position += 8 * width) {
            long eight = word(packed, position >>> 3) << (position & 7);
            for (int i = 0; i < 8; i++) {
                eight = Long.rotateLeft(eight, width);
                labels[to + index + i] = (int) eight & mask;
            }
        }
        for (; index < count; index++) {
            labels[to + index] = label(packed, first + index, width);
        }
    }

    public static void pack(int[] labels, int count, int width, byte[] packed) {
        long recent = 0;
        int index = 0;
        for (int offset = 0; width <= Byte.SIZE && index + 8 <= count; index += 8, offset += width) {
            long eight = 0;
            for (int i = 0; i < 8; i++) {
                eight = (eight << width) | labels[index + i];
            }
            setWord(packed, offset, eight << (-8 * width));
        }
        // Two labels at a time fit a long beside the bits of the unfinished byte.
        for (int end = index * width; index < count; index += 2) {
            long pair = ((long) labels[index] << width) | (index + 1 < count ? labels[index + 1] : 0);
            recent = (recent << (2 * width)) | pair;
            setWord(packed, end >>> 3, recent << -((end & 7) + 2 * width));
            end += 2 * width;
        }
    }

    /** Spreads the low bits of a value over the set bits of a mask, lowest first. */
    public static int deposit(int value, int mask) {
        int spread = 0;
        for (int rest = mask, bits = value; bits != 0; rest &= rest - 1, bits >>>= 1) {
            spread |= -(bits & 1) & Integer.lowestOneBit(rest);
        }
        return spread;
    }

    /** How many bits differ between two packed arrays, from one position up to another. */
    public static int differences(byte[] first, byte[] second, int from, int to) {
        int count = 0;
        for (int position = from, run; position < to; position += run) {
            run = Math.min(to - position, Long.SIZE - (position & 7));
            count += Long.bitCount(
                    ((word(first, position >>> 3) ^ word(second, position >>> 3)) << (position & 7)) >>> -run);
        }
        return count;
    }
}
