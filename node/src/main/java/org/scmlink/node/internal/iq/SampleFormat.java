package org.scmlink.node.internal.iq;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scmlink.InputException;
import org.scmlink.internal.arrays.NumberType;

/**
 * A complex sample type by its SigMF name. Integers are scaled so that their range is −1 to 1.
 *
 * @param kind f, i or u
 */
public record SampleFormat(char kind, int partBytes, ByteOrder order) {
    public static final SampleFormat CF32 = new SampleFormat('f', Float.BYTES, ByteOrder.LITTLE_ENDIAN);
    private static final Pattern NAME = Pattern.compile("c(f32|f64|[iu](?:8|16|32))(_?le|_?be)?");

    /** Also takes the names of UHD (sc16, fc32), SoapySDR (CS16), NumPy (complex64) and GNU Radio (cfile). */
    public static SampleFormat named(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        "the sample type must be complex, such as cf32, ci16, ci8 or cu8, not " + name));
    }

    /** That of an array's numbers. */
    static SampleFormat of(NumberType part) {
        if (part.kind() == 'f'
                ? part.bytes() != Float.BYTES && part.bytes() != Double.BYTES
                : part.bytes() > Integer.BYTES) {
            throw new InputException("its type is not one of samples; save it as complex64");
        }
        return new SampleFormat(part.kind(), part.bytes(), part.order());
    }

    /** The type that the end of a file's name suggests. */
    public static Optional<SampleFormat> ofSuffix(String file) {
        return file.contains(".") ? find(file.substring(file.lastIndexOf('.') + 1)) : Optional.empty();
    }

    private static Optional<SampleFormat> find(String name) {
        Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT)
                .replaceFirst("^(cs|sc)", "ci")
                .replaceFirst("^fc", "cf")
                .replaceFirst("^uc", "cu")
                .replaceFirst("^(complex64|cfile|gr_complex)$", "cf32")
                .replaceFirst("^complex128$", "cf64"));
        return !parts.matches()
                ? Optional.empty()
                : Optional.of(new SampleFormat(
                        parts.group(1).charAt(0),
                        Integer.parseInt(parts.group(1).substring(1)) / Byte.SIZE,
                        parts.group().endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    /** Takes so many real and imaginary parts from a buffer. */
    void decode(ByteBuffer in, float[] out, int parts) {
        in.order(order);
        if (kind == 'f' && partBytes == Float.BYTES) {
            in.asFloatBuffer().get(out, 0, parts);
            in.position(in.position() + parts * Float.BYTES);
            return;
        }
        int flip = kind == 'u' ? Integer.MIN_VALUE : 0;
        for (int part = 0; part < parts; part++) {
            out[part] = kind == 'f' ? (float) in.getDouble() : (topAligned(in) ^ flip) * 0x1p-31f;
        }
    }

    /** What a part of this type stands for. */
    double scaled(double stored) {
        return kind == 'f' ? stored : Math.scalb(stored, 1 - Byte.SIZE * partBytes) - (kind == 'u' ? 1 : 0);
    }

    public int sampleBytes() {
        return 2 * partBytes;
    }

    /** Its name in SigMF. */
    public String sigmfName() {
        return "c" + kind + Byte.SIZE * partBytes
                + (partBytes == 1 ? "" : order.equals(ByteOrder.BIG_ENDIAN) ? "_be" : "_le");
    }

    /** Puts samples of floats, or of integers up to 16 bits, at the start of a buffer, and returns how many were clipped. */
    int encode(float[] pairs, int count, ByteBuffer out) {
        out.clear().order(order);
        if (kind == 'f') {
            out.asFloatBuffer().put(pairs, 0, 2 * count);
            out.limit(count * sampleBytes());
            return 0;
        }
        int scale = 1 << (Byte.SIZE * partBytes - 1);
        int clipped = 0;
        for (int sample = 0; sample < count; sample++) {
            boolean fits = true;
            for (int part = 2 * sample; part < 2 * sample + 2; part++) {
                int wanted = (int) Math.rint((double) pairs[part] * scale);
                int held = Math.max(-scale, Math.min(scale - 1, wanted));
                fits &= held == wanted;
                held += kind == 'u' ? scale : 0;
                if (partBytes == 1) {
                    out.put((byte) held);
                } else {
                    out.putShort((short) held);
                }
            }
            clipped += fits ? 0 : 1;
        }
        out.flip();
        return clipped;
    }

    /** Only WAV has three bytes, and so they are little-endian. */
    private int topAligned(ByteBuffer in) {
        return switch (partBytes) {
            case 1 -> in.get() << 24;
            case 2 -> in.getShort() << 16;
            case 3 -> (Short.toUnsignedInt(in.getShort()) << 8) | (in.get() << 24);
            default -> in.getInt();
        };
    }
}
