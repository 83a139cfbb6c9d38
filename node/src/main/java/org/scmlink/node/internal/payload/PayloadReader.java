package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.io.InputStream;
import org.scmlink.InputException;

/** Reads a source in its format as packed bytes. It never takes more from the source than it hands on. */
public final class PayloadReader extends InputStream {
    /** Spaces and commas, and what a byte-order mark or UTF-16 puts between digits. */
    private static final String SEPARATORS = " \t\r\n,;\0\u00ef\u00bb\u00bf\u00ff\u00fe\u001a";

    private final InputStream in;
    private final PayloadFormat format;
    private final String name;
    private long position;
    private int pending;
    private int pendingBits;
    private int padBits;
    private boolean ended;

    public PayloadReader(InputStream in, PayloadFormat format, String name) {
        this.in = in;
        this.format = format;
        this.name = name;
    }

    /** The zeros that filled the last byte, once that has been read. */
    public int padBits() {
        return padBits;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] out, int offset, int most) throws IOException {
        if (format == PayloadFormat.BYTES || most == 0) {
            return in.read(out, offset, most);
        }
        int filled = 0;
        while (filled == 0 && !ended) {
            byte[] raw = new byte[most * Byte.SIZE - pendingBits];
            int count = in.read(raw);
            ended = count < 0;
            for (int index = 0; index < count; index++, position++) {
                take(Byte.toUnsignedInt(raw[index]));
                if (pendingBits == Byte.SIZE) {
                    out[offset + filled++] = (byte) pending;
                    pendingBits = 0;
                }
            }
            if (ended && pendingBits > 0) {
                padBits = Byte.SIZE - pendingBits;
                out[offset + filled++] = (byte) (pending << padBits);
            }
        }
        return filled == 0 ? -1 : filled;
    }

    private void take(int value) {
        int bit = format == PayloadFormat.TEXT ? value - '0' : value;
        if (bit == 0 || bit == 1) {
            pending = (pending << 1) | bit;
            pendingBits++;
        } else if (format == PayloadFormat.BITS || SEPARATORS.indexOf(value) < 0) {
            throw new InputException("the source %s is not in the format %s: byte %s is %s, not %s"
                    .formatted(
                            name,
                            format,
                            position + 1,
                            value > ' ' && value < 127 ? "\"" + (char) value + "\"" : value,
                            format == PayloadFormat.TEXT ? "the character 0 or 1" : "the number 0 or 1"));
        }
    }
}
