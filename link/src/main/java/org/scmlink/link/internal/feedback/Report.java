package org.scmlink.link.internal.feedback;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.scmlink.InputException;
import org.scmlink.internal.alphabet.Alphabet;

/**
 * What the receiver says of one frame. It needs none of the sent bits.
 *
 * @param crcPassed whether every word of the frame's block has now passed its CRC
 * @param isDistorted whether the radio's hardware distorts, which makes the information less sure
 * @param information the bits that the LLRs say a label carried; 0 on a link that does not adapt
 * @param symbolInformation the part of that in the symbol bits
 * @param forecast where the link chooses its layers, the information that each choice would have; else empty
 * @param precoders where they are reported, one for each band; else empty
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Report(
        long index,
        boolean crcPassed,
        boolean isDistorted,
        float information,
        float symbolInformation,
        float[] forecast,
        float[] precoders) {
    private static final float[] NOTHING = {};

    private static final int BYTES = Long.BYTES + 3 + 2 * Float.BYTES;
    private static final int MOST_LABELS = 1024;
    private static final int STEPS_PER_LLR = 8;

    /** One less the entropy of a bit, by the size of its LLR. */
    private static final double[] INFORMATION = IntStream.rangeClosed(0, 16 * STEPS_PER_LLR)
            .mapToDouble(step -> 1 / (1 + StrictMath.exp((double) step / STEPS_PER_LLR)))
            .map(wrong ->
                    1 + (wrong * StrictMath.log(wrong) + (1 - wrong) * StrictMath.log1p(-wrong)) / StrictMath.log(2))
            .toArray();

    public Report(long index, boolean crcPassed, boolean isDistorted, float information, float symbolInformation) {
        this(index, crcPassed, isDistorted, information, symbolInformation, NOTHING, NOTHING);
    }

    public Report with(float[] ranks, float[] chosen) {
        return new Report(index, crcPassed, isDistorted, information, symbolInformation, ranks, chosen);
    }

    /** Rates the LLRs of an even sample of the labels. */
    public static Report of(
            long index, boolean crcPassed, boolean isDistorted, float[] llrs, int labels, Alphabet alphabet) {
        int bits = alphabet.bits();
        int spatialBits = alphabet.spatialBits();
        int taken = Math.min(labels, MOST_LABELS);
        double all = 0;
        double symbol = 0;
        for (int sample = 0; sample < taken; sample++) {
            int from = (int) ((long) sample * labels / taken) * bits;
            double own = information(llrs, from + spatialBits, from + bits);
            symbol += own;
            all += own + information(llrs, from, from + spatialBits);
        }
        return new Report(index, crcPassed, isDistorted, (float) (all / Math.max(1, taken)), (float)
                (symbol / Math.max(1, taken)));
    }

    private static double information(float[] llrs, int from, int to) {
        double sum = 0;
        for (int bit = from; bit < to; bit++) {
            sum += INFORMATION[Math.min(INFORMATION.length - 1, (int) (Math.abs(llrs[bit]) * STEPS_PER_LLR + 0.5f))];
        }
        return sum;
    }

    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(BYTES + Float.BYTES * (forecast.length + precoders.length))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(index)
                .put((byte) (crcPassed ? 1 : 0))
                .put((byte) (isDistorted ? 1 : 0))
                .putFloat(information)
                .putFloat(symbolInformation)
                .put((byte) forecast.length);
        out.asFloatBuffer().put(forecast).put(precoders);
        return out.array();
    }

    public static Report fromBytes(byte[] bytes) {
        if (bytes.length < BYTES || bytes.length < BYTES + Float.BYTES * Byte.toUnsignedInt(bytes[BYTES - 1])) {
            throw new InputException("a report of " + bytes.length + " bytes is cut short");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Report plain = new Report(in.getLong(), in.get() != 0, in.get() != 0, in.getFloat(), in.getFloat());
        float[] forecast = new float[Byte.toUnsignedInt(in.get())];
        float[] precoders = new float[in.remaining() / Float.BYTES - forecast.length];
        in.asFloatBuffer().get(forecast).get(precoders);
        return plain.with(forecast, precoders);
    }
}
