package org.scmlink.internal.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The classic format of libpcap: a header of 24 bytes, and one of 16 before each packet. */
final class PcapReader implements Capture {
    static final int MICROSECONDS = 0xa1b2c3d4;
    static final int FILE_HEADER_BYTES = 24;
    static final int RECORD_HEADER_BYTES = 16;
    private static final int NANOSECONDS = 0xa1b23c4d;

    private final CaptureBytes in;
    private final int nanosPerTick;
    private final int linkType;

    PcapReader(CaptureBytes in) throws IOException {
        this.in = in;
        ByteBuffer header = in.read(FILE_HEADER_BYTES);
        in.order = isMagic(header.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        nanosPerTick = header.order(in.order).getInt(0) == NANOSECONDS ? 1 : 1000;
        linkType = header.getInt(20);
    }

    static boolean isMagic(int magic) {
        return magic == MICROSECONDS || magic == NANOSECONDS;
    }

    @Override
    public @Nullable Captured next() throws IOException {
        ByteBuffer header = in.start(RECORD_HEADER_BYTES);
        if (header == null) {
            return null;
        }
        long nanos = Integer.toUnsignedLong(header.getInt()) * 1_000_000_000
                + Integer.toUnsignedLong(header.getInt()) * nanosPerTick;
        int kept = CaptureBytes.length(header.getInt(), 0);
        int size = CaptureBytes.length(header.getInt(), 0);
        return new Captured(nanos, in.bytes(kept), Math.max(kept, size), linkType);
    }
}
