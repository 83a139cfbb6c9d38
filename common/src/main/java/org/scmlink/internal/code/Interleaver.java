package org.scmlink.internal.code;

import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Places coded bit {@code i} of {@code n} at {@code i · step mod n}. A step near n times the golden ratio puts any few
 * neighbours far apart, at every length and without a table.
 */
public final class Interleaver {
    private static final double GOLDEN_SECTION = 0.3819660112501051;

    private int length;
    private int step;
    private int position;

    /** Starts over for a word of so many coded bits. */
    public void restart(int codedBits) {
        if (codedBits != length) {
            length = codedBits;
            step = (int) (length * GOLDEN_SECTION);
            while (ArithmeticUtils.gcd(step, length) > 1) {
                step++;
            }
        }
        position = 0;
    }

    /** The position on air of the next coded bit. */
    public int next() {
        int current = position;
        position += step - length;
        position += (position >> 31) & length;
        return current;
    }
}
