package org.scmlink.internal.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** Reads the packets of a capture one at a time, so that memory does not grow with its size. */
public interface Capture {
    /** The limit on a packet, and on any other block of a capture. */
    int MOST_BYTES = 16 << 20;

    /**
     * One packet.
     *
     * @param epochNs its time stamp; {@link #NO_TIME} if it has none
     * @param kept what the snap length left of its {@code size}
     */
    @SuppressWarnings("ArrayRecordComponent") // Packets are never compared.
    record Captured(long epochNs, byte[] kept, int size, int linkType) {
        public static final long NO_TIME = Long.MIN_VALUE;
    }

    /** Null at the end. Throws {@link EOFException} if that lies inside a record, and {@link InputException} on damage. */
    @Nullable
    Captured next() throws IOException;

    /** Reads the start of pcap or pcapng, which may be gzipped. */
    static Capture open(InputStream source) throws IOException {
        PushbackInputStream in = new PushbackInputStream(new BufferedInputStream(source, 1 << 16), Integer.BYTES);
        byte[] start = in.readNBytes(Integer.BYTES);
        in.unread(start);
        if (start.length < Integer.BYTES) {
            throw new InputException(start.length == 0 ? "it is empty" : "it is neither pcap nor pcapng");
        }
        int magic = ByteBuffer.wrap(start).getInt();
        if (magic >>> 16 == 0x1f8b) {
            return open(new GZIPInputStream(
                    new java.io.FilterInputStream(in) {
                        /** Without this, a pipe that pauses between two members of the archive would seem to end. */
                        @Override
                        public int available() {
                            return 1;
                        }
                    },
                    1 << 16));
        }
        if (!isMagic(magic)) {
            throw new InputException(
                    "it is neither pcap nor pcapng, plain or gzipped; unpack it, or convert it with editcap");
        }
        try {
            return magic == PcapngReader.SECTION
                    ? new PcapngReader(new CaptureBytes(in))
                    : new PcapReader(new CaptureBytes(in));
        } catch (EOFException e) {
            throw new InputException("it ends inside its header");
        }
    }

    /** Whether the first four bytes of a file, the most significant first, are those of a capture. */
    static boolean isMagic(int start) {
        return start == PcapngReader.SECTION
                || PcapReader.isMagic(start)
                || PcapReader.isMagic(Integer.reverseBytes(start));
    }
}
