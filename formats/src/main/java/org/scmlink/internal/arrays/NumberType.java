package org.scmlink.internal.arrays;

import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;
import org.scmlink.InputException;

/**
 * How a file stores one real number.
 *
 * @param kind f, i or u
 */
public record NumberType(char kind, int bytes, ByteOrder order) {
    /** The numbers that start at an offset and lie so many bytes apart. */
    IntToDoubleFunction in(ByteBuffer buffer, int offset, int stride) {
        ByteBuffer data = buffer.duplicate().order(order);
        return switch (kind + Integer.toString(bytes)) {
            case "f2" -> index -> FloatingPoint.toFloat(data.getShort(offset + index * stride));
            case "f4" -> index -> data.getFloat(offset + index * stride);
            case "f8" -> index -> data.getDouble(offset + index * stride);
            case "i1" -> index -> data.get(offset + index * stride);
            case "u1" -> index -> Byte.toUnsignedInt(data.get(offset + index * stride));
            case "i2" -> index -> data.getShort(offset + index * stride);
            case "u2" -> index -> Short.toUnsignedInt(data.getShort(offset + index * stride));
            case "i4" -> index -> data.getInt(offset + index * stride);
            case "u4" -> index -> (double) Integer.toUnsignedLong(data.getInt(offset + index * stride));
            case "i8" -> index -> (double) data.getLong(offset + index * stride);
            case "u8" -> index -> unsigned(data.getLong(offset + index * stride));
            default ->
                throw new InputException("it holds numbers of " + bytes + " bytes; save it as complex64 or complex128");
        };
    }

    private static double unsigned(long bits) {
        return (double) bits + (bits < 0 ? 0x1p64 : 0);
    }
}
