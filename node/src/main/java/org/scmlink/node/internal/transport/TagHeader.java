package org.scmlink.node.internal.transport;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scmlink.InputException;

/**
 * The header that GNU Radio's ZeroMQ blocks put before their items when Pass Tags is on.
 *
 * @param firstItem the place of the message's first item in the sender's stream
 */
public record TagHeader(long firstItem, List<StreamTag> tags) {
    /** The magic number and the version. */
    private static final ByteBuffer START = ByteBuffer.wrap(new byte[] {(byte) 0xf0, 0x5f, 1});

    private static final int FIXED_BYTES = 3 + 2 * Long.BYTES;
    private static final int SYMBOL = 2;
    private static final int FLOATS = 8;
    private static final int COMPLEX_FLOATS = 10;
    /** The bytes of an element of each type of uniform vector. */
    private static final int[] ELEMENT_BYTES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};

    /** {@code fields} are its key, value and source as serialised polymorphic types, which are passed on unread. */
    public record StreamTag(long item, ByteBuffer fields) {}

    /** Whether a message starts as such a header does. */
    public static boolean starts(ByteBuffer message) {
        return message.remaining() >= FIXED_BYTES
                && message.slice(message.position(), START.capacity()).equals(START);
    }

    /** Takes the header off a message, if it has one. */
    public static Optional<TagHeader> take(ByteBuffer message, int itemBytes) {
        if (!starts(message)) {
            return Optional.empty();
        }
        ByteBuffer in = message.slice().position(START.capacity());
        long firstItem = Long.reverseBytes(in.getLong());
        long count = Long.reverseBytes(in.getLong());
        // A tag starts with an item of its message and mostly a symbol. Samples that start like a header do neither.
        if (count < 0
                || count > in.remaining() / (Long.BYTES + 3)
                || (count > 0
                        && in.get(FIXED_BYTES + Long.BYTES) != SYMBOL
                        && Long.compareUnsigned(Long.reverseBytes(in.getLong(FIXED_BYTES)) - firstItem, in.remaining())
                                > 0)) {
            return Optional.empty();
        }
        List<StreamTag> tags = new ArrayList<>();
        try {
            while (tags.size() < count) {
                long item = Long.reverseBytes(in.getLong());
                int start = in.position();
                skipValues(in, 3);
                byte[] fields = new byte[in.position() - start];
                in.get(start, fields);
                tags.add(new StreamTag(item, ByteBuffer.wrap(fields)));
            }
        } catch (BufferUnderflowException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            throw new InputException(
                    "a message has GNU Radio's tags, but they are damaged or of an unknown type; set Pass Tags to No");
        }
        if (in.remaining() % itemBytes != 0) {
            if (count == 0 && message.remaining() % itemBytes == 0) {
                return Optional.empty();
            }
            throw new InputException("a message has GNU Radio's tags, but what follows them is not whole samples of "
                    + itemBytes + " bytes; check the block's type and --format");
        }
        message.position(message.position() + in.position());
        return Optional.of(new TagHeader(firstItem, tags));
    }

    /** Each value starts with a byte for its type; pairs, dictionaries, vectors and tuples hold further values. */
    private static void skipValues(ByteBuffer in, long count) {
        for (long left = count; left > 0; left--) {
            int type = in.get();
            left += type == 7 || type == 9 ? 2 : type == 8 || type == 12 ? Integer.toUnsignedLong(in.getInt()) : 0;
            long bytes = switch (type) {
                case 0, 1, 6, 7, 8, 9, 12 -> 0;
                case SYMBOL -> Short.toUnsignedInt(in.getShort());
                case 3 -> Integer.BYTES;
                case 4, 11, 13 -> Long.BYTES;
                case 5 -> 2 * Double.BYTES;
                case 10 -> uniformVectorBytes(in);
                default -> throw new IllegalArgumentException();
            };
            in.position(Math.toIntExact(in.position() + bytes));
        }
    }

    /** GNU Radio up to 3.8 writes each float of a vector as a double, and nothing in the header says so. */
    private static long uniformVectorBytes(ByteBuffer in) {
        int type = in.get();
        long bytes = ELEMENT_BYTES[type] * Integer.toUnsignedLong(in.getInt());
        int padding = Byte.toUnsignedInt(in.get());
        boolean isWidened = (type == FLOATS || type == COMPLEX_FLOATS) && padding + 2 * bytes <= in.remaining();
        // After true floats comes the next value's type, which is too small a byte for any float's double.
        for (int at = 0; isWidened && at < 2 * bytes; at += Double.BYTES) {
            long bits = in.getLong(in.position() + padding + at);
            isWidened = bits == Double.doubleToRawLongBits((float) Double.longBitsToDouble(bits));
        }
        return padding + (isWidened ? 2 * bytes : bytes);
    }

    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES
                        + tags.stream()
                                .mapToInt(tag -> Long.BYTES + tag.fields.remaining())
                                .sum())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(START.duplicate())
                .putLong(firstItem)
                .putLong(tags.size());
        tags.forEach(tag -> out.putLong(tag.item).put(tag.fields.duplicate()));
        return out.array();
    }
}
