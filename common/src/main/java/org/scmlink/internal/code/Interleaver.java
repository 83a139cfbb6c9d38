package org.scmlink.internal.code;

import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Punctures a convolutional word, and places coded bit {@code i} of {@code n} at {@code i · step mod n}. A step near n times
 * the golden ratio puts any few neighbours far apart, at every length. Not thread-safe.
 */
public final class Interleaver {
    private static final double GOLDEN_SECTION = 0.3819660112501051;

    private final ConvolutionalCode code;
    private final int[] outputs;
    private int heldBits;

    public Interleaver(ConvolutionalCode code, int mostBits) {
        this.code = code;
        outputs = new int[code.codedBits(mostBits)];
    }

    /** For each bit on air of a word with so many information bits, which output of the rate 1/2 code it is. */
    public int[] outputs(int informationBits) {
        if (informationBits == heldBits) {
            return outputs;
        }
        heldBits = informationBits;
        int length = code.codedBits(informationBits);
        int step = (int) (length * GOLDEN_SECTION);
        while (ArithmeticUtils.gcd(step, length) > 1) {
            step++;
        }
        for (int output = 0, phase = 0, position = 0, placed = 0; placed < length; output++) {
            if (code.keeps(phase)) {
                outputs[position] = output;
                position += step - (position + step >= length ? length : 0);
                placed++;
            }
            phase = phase + 1 == code.period() ? 0 : phase + 1;
        }
        return outputs;
    }
}
