package org.scmlink.internal.capture;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** The blocks of pcapng. Each section has its own byte order and interfaces; blocks that hold no packet are passed over. */
final class PcapngReader implements Capture {
    static final int SECTION = 0x0a0d0d0a;
    private static final int BYTE_ORDER = 0x1a2b3c4d;
    private static final int INTERFACE = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int IF_TSRESOL = 9;
    private static final int IF_TSOFFSET = 14;

    /** The type and the length before a block's body, and the length again after it. */
    private static final int FRAMING_BYTES = 12;

    /** Room for the fields and options of a block whose packet is at the limit. */
    private static final int SLACK_BYTES = 1 << 17;

    private static final int MOST_INTERFACES = 1 << 16;
    private static final BigInteger BILLION = BigInteger.TEN.pow(9);

    private final CaptureBytes in;
    private final List<Interface> interfaces = new ArrayList<>();

    private record Interface(int linkType, long snapLength, BigInteger ticksPerSecond, long offsetSeconds) {
        long epochNs(long high, long low) {
            return BigInteger.valueOf(high)
                    .shiftLeft(Integer.SIZE)
                    .add(BigInteger.valueOf(low))
                    .multiply(BILLION)
                    .divide(ticksPerSecond)
                    .add(BigInteger.valueOf(offsetSeconds).multiply(BILLION))
                    .longValueExact();
        }
    }

    PcapngReader(CaptureBytes in) throws IOException {
        this.in = in;
        block(in.read(FRAMING_BYTES));
    }

    @Override
    public @Nullable Captured next() throws IOException {
        for (ByteBuffer start; (start = in.start(FRAMING_BYTES)) != null; ) {
            Captured packet = block(start);
            if (packet != null) {
                return packet;
            }
        }
        return null;
    }

    /** Reads the block that starts with some bytes, and returns its packet if it has one. */
    private @Nullable Captured block(ByteBuffer start) throws IOException {
        if (start.getInt(0) == SECTION) {
            in.order = start.order(ByteOrder.BIG_ENDIAN).getInt(8) == BYTE_ORDER
                    ? ByteOrder.BIG_ENDIAN
                    : ByteOrder.LITTLE_ENDIAN;
            require(start.order(in.order).getInt(8) == BYTE_ORDER);
            interfaces.clear();
        }
        int length = CaptureBytes.length(start.getInt(4), SLACK_BYTES);
        require(length >= FRAMING_BYTES && length % Integer.BYTES == 0);
        ByteBuffer body = ByteBuffer.allocate(length - 8)
                .order(in.order)
                .put(start.slice(8, Integer.BYTES))
                .put(in.bytes(length - FRAMING_BYTES));
        require(body.getInt(length - FRAMING_BYTES) == length);
        try {
            return content(start.getInt(0), body.position(0).limit(length - FRAMING_BYTES));
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException e) {
            throw damaged();
        }
    }

    private @Nullable Captured content(int type, ByteBuffer body) {
        if (type == INTERFACE) {
            require(interfaces.size() < MOST_INTERFACES);
            interfaces.add(describe(body));
        } else if (type == SIMPLE_PACKET) {
            Interface only = interfaces.get(0);
            int size = CaptureBytes.length(body.getInt(), 0);
            return packet(
                    Captured.NO_TIME,
                    body,
                    only.snapLength == 0 ? size : (int) Math.min(size, only.snapLength),
                    size,
                    only);
        } else if (type == ENHANCED_PACKET || type == OBSOLETE_PACKET) {
            Interface from = interfaces.get(type == ENHANCED_PACKET ? body.getInt(0) : body.getChar(0));
            long nanos = from.epochNs(Integer.toUnsignedLong(body.getInt(4)), Integer.toUnsignedLong(body.getInt(8)));
            return packet(
                    nanos,
                    body.position(20),
                    CaptureBytes.length(body.getInt(12), 0),
                    CaptureBytes.length(body.getInt(16), 0),
                    from);
        }
        return null;
    }

    private static Captured packet(long nanos, ByteBuffer body, int keptBytes, int size, Interface from) {
        require(keptBytes <= body.remaining());
        byte[] kept = new byte[keptBytes];
        body.get(kept);
        return new Captured(nanos, kept, Math.max(keptBytes, size), from.linkType);
    }

    private static Interface describe(ByteBuffer body) {
        BigInteger ticks = BigInteger.TEN.pow(6);
        long offset = 0;
        for (int at = 8; at < body.limit() && body.getChar(at) != 0; at += 4 + (body.getChar(at + 2) + 3) / 4 * 4) {
            if (body.getChar(at) == IF_TSRESOL) {
                byte resolution = body.get(at + 4);
                ticks = (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7f);
            } else if (body.getChar(at) == IF_TSOFFSET) {
                offset = body.getLong(at + 4);
            }
        }
        return new Interface(body.getChar(0), Integer.toUnsignedLong(body.getInt(4)), ticks, offset);
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw damaged();
        }
    }

    private static InputException damaged() {
        return new InputException("one of its blocks is damaged");
    }
}
