package org.scmlink.internal.code;

import java.util.function.IntFunction;
import org.scmlink.internal.key.Recipe;

/** The K = 7 (133,171) convolutional code of IEEE 802.11 and its puncturings. Each frame is one terminated word. */
public enum ConvolutionalCode implements Code {
    HALF("conv-1/2", "11"),
    TWO_THIRDS("conv-2/3", "1110"),
    THREE_QUARTERS("conv-3/4", "111001");

    /** Zero bits that return the encoder to its first state. */
    public static final int TAIL_BITS = 6;

    /** The generators 133 and 171 octal, mirrored for a register whose newest bit is the lowest. */
    private static final int FIRST_TAPS = 0b1101101;

    private static final int SECOND_TAPS = 0b1001111;

    private final String label;
    private final String keepMask;

    ConvolutionalCode(String label, String keepMask) {
        this.label = label;
        this.keepMask = keepMask;
    }

    Recipe<IntFunction<Code>> kind() {
        return Recipe.of(label, values -> labelBits -> this);
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.convolutional(this);
    }

    @Override
    public int wordBits(int informationBits) {
        return informationBits;
    }

    /** Output 0 or 1 of the rate 1/2 code for seven input bits, the newest lowest. */
    public static int output(int register, int which) {
        return Integer.bitCount(register & (which == 0 ? FIRST_TAPS : SECOND_TAPS)) & 1;
    }

    /** The length of the puncturing pattern, in outputs of the rate 1/2 code. */
    public int period() {
        return keepMask.length();
    }

    public boolean keeps(int positionInPeriod) {
        return keepMask.charAt(positionInPeriod) == '1';
    }

    @Override
    public double rate() {
        return period() / 2.0 / kept(period());
    }

    @Override
    public int codedBits(int informationBits) {
        if (informationBits == 0) {
            return informationBits;
        }
        int outputs = 2 * (informationBits + TAIL_BITS);
        return outputs / period() * kept(period()) + kept(outputs % period());
    }

    @Override
    public int informationBits(int codedBits) {
        int bits = (int) (codedBits * rate());
        while (codedBits(bits) > codedBits) {
            bits--;
        }
        return bits;
    }

    private int kept(int outputs) {
        int kept = 0;
        for (int position = 0; position < outputs; position++) {
            kept += keeps(position) ? 1 : 0;
        }
        return kept;
    }

    @Override
    public String toString() {
        return label;
    }
}
