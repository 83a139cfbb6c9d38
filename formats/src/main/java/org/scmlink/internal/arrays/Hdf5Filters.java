package org.scmlink.internal.arrays;

import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.Filter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.scmlink.InputException;

/**
 * Undoes the filters of an HDF5 chunk. jHDF has most of them, but it checks no checksum, lacks scale-offset, and guesses the
 * length of what LZF holds.
 */
final class Hdf5Filters {
    private static final List<Filter> OF_JHDF =
            List.of(new DeflatePipelineFilter(), new ByteShuffleFilter(), new BitShuffleFilter(), new Lz4Filter());

    private static final int FLETCHER = 3;
    private static final int SZIP = 4;
    private static final int SCALE_OFFSET = 6;
    private static final int LZF = 32_000;
    private static final int FLETCHER_MODULUS = 0xffff;
    private static final int SCALE_OFFSET_HEADER_BYTES = 21;

    private Hdf5Filters() {}

    static byte[] undo(FilterInfo filter, byte[] data) {
        return switch (filter.getId()) {
            case FLETCHER -> checked(data);
            case LZF -> expanded(data);
            case SCALE_OFFSET -> unscaled(data, filter.getData());
            default ->
                OF_JHDF.stream()
                        .filter(known -> known.getId() == filter.getId())
                        .findAny()
                        .orElseThrow(() -> new InputException("needs the filter "
                                + (filter.getId() == SZIP ? "szip" : "number " + filter.getId())
                                + ", which scmlink does not have; save it with gzip"))
                        .decode(data, filter.getData());
        };
    }

    private static byte[] checked(byte[] data) {
        byte[] content = Arrays.copyOf(data, data.length - Integer.BYTES);
        int sum = 0;
        int sumOfSums = 0;
        for (ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(content, content.length + content.length % 2));
                words.hasRemaining(); ) {
            sum = (sum + words.getChar()) % FLETCHER_MODULUS;
            sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
        }
        ByteBuffer stated = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).position(content.length);
        if (stated.getChar() % FLETCHER_MODULUS != sum || stated.getChar() % FLETCHER_MODULUS != sumOfSums) {
            throw new InputException("fails its Fletcher checksum, so the file is damaged");
        }
        return content;
    }

    /** The top three bits of a control byte tell a run of plain bytes from the length of a copy of earlier ones. */
    private static byte[] expanded(byte[] data) {
        byte[] out = new byte[data.length];
        int end = 0;
        for (ByteBuffer in = ByteBuffer.wrap(data); in.hasRemaining(); ) {
            int control = Byte.toUnsignedInt(in.get());
            int kind = control >> 5;
            int length = kind == 0 ? control + 1 : 2 + kind + (kind == 7 ? Byte.toUnsignedInt(in.get()) : 0);
            int back = kind == 0 ? 0 : ((control & 0x1f) << Byte.SIZE) + Byte.toUnsignedInt(in.get()) + 1;
            out = end + length > out.length ? Arrays.copyOf(out, 2 * (end + length)) : out;
            for (int stop = end + length; end < stop; end++) {
                out[end] = kind == 0 ? in.get() : out[end - back];
            }
        }
        return Arrays.copyOf(out, end);
    }

    /** Each number is stored in a few bits, as its distance from the least one. All ones stand for the fill value. */
    private static byte[] unscaled(byte[] data, int[] settings) {
        int digits = settings[1];
        boolean isFloat = settings[3] == 1;
        int size = settings[4];
        boolean isBigEndian = settings[6] == 1;
        boolean hasFill = settings[7] == 1;
        if (!isFloat && digits == Byte.SIZE * size) {
            return data;
        }
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int bits = in.getInt(0);
        long least = in.getLong(Integer.BYTES + 1);
        byte[] out = new byte[settings[2] * size];
        long bit = (long) Byte.SIZE * SCALE_OFFSET_HEADER_BYTES;
        for (int start = 0; start < out.length; start += size) {
            long value = 0;
            for (long end = bit + bits; bit < end; bit++) {
                value = (value << 1) | ((data[(int) (bit / Byte.SIZE)] >> (7 - bit % Byte.SIZE)) & 1);
            }
            if (bits == Byte.SIZE * size) {
                value = Long.reverseBytes(value << (Long.SIZE - bits));
            } else if (hasFill && value == (1L << bits) - 1) {
                value = Integer.toUnsignedLong(settings[8]) | ((long) settings[9] << Integer.SIZE);
            } else if (!isFloat) {
                value += least;
            } else if (size == Float.BYTES) {
                value = Float.floatToRawIntBits(
                        (float) value / (float) Math.pow(10, digits) + Float.intBitsToFloat((int) least));
            } else {
                value = Double.doubleToRawLongBits(
                        (double) value / Math.pow(10, digits) + Double.longBitsToDouble(least));
            }
            for (int place = 0; place < size; place++) {
                out[start + (isBigEndian ? size - 1 - place : place)] = (byte) (value >> (Byte.SIZE * place));
            }
        }
        return out;
    }
}
