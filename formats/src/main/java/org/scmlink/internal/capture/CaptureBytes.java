package org.scmlink.internal.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** The bytes of a capture, in its own byte order. */
final class CaptureBytes {
    private final InputStream in;
    ByteOrder order = ByteOrder.BIG_ENDIAN;

    CaptureBytes(InputStream in) {
        this.in = in;
    }

    /** The start of a record; null if the capture ends before it. */
    @Nullable
    ByteBuffer start(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length > 0 && bytes.length < count) {
            throw new EOFException();
        }
        return bytes.length == 0 ? null : ByteBuffer.wrap(bytes).order(order);
    }

    ByteBuffer read(int count) throws IOException {
        return ByteBuffer.wrap(bytes(count)).order(order);
    }

    byte[] bytes(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    /** A length is checked before anything is read or reserved for it. */
    static int length(int stated, int slack) {
        if (Integer.toUnsignedLong(stated) > Capture.MOST_BYTES + slack) {
            throw new InputException(
                    "it states a length of " + Integer.toUnsignedString(stated) + " bytes, over the limit of 16 MiB");
        }
        return stated;
    }
}
