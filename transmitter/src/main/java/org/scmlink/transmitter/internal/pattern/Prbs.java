package org.scmlink.transmitter.internal.pattern;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.scmlink.InputException;
import org.scmlink.internal.tile.Labels;

/** The pseudo-random test patterns {@code s[k] = s[k-n] xor s[k-tap]}, sent from an all-ones seed. Not thread-safe. */
public final class Prbs implements Generator {
    public static final int DEFAULT_ORDER = 31;

    private static final Map<Integer, Integer> TAPS = Map.of(7, 6, 9, 5, 11, 9, 15, 14, 20, 3, 23, 18, 31, 28);
    private static final Set<Integer> INVERTED = Set.of(15, 23, 31);
    private static final int REFILL_WORDS = 256;

    private final int order;
    private final int tap;
    private final long inversion;

    /** The recurrence also holds between words 64 bits apart, so the pattern grows a word at a time. */
    private final byte[] window;

    private long windowOffset = Long.MIN_VALUE;

    public Prbs(int order) {
        Integer known = TAPS.get(order);
        if (known == null) {
            throw new InputException("there is no prbs:" + order + "; the orders are " + new TreeSet<>(TAPS.keySet()));
        }
        this.order = order;
        tap = known;
        inversion = INVERTED.contains(order) ? -1 : 0;
        window = new byte[(order + REFILL_WORDS) * Long.BYTES];
    }

    @Override
    public void fill(long offset, byte[] out, int length) {
        if (offset < windowOffset || offset > windowOffset + window.length) {
            seek(offset);
        }
        for (int done = 0; done < length; ) {
            if (offset + done == windowOffset + window.length) {
                System.arraycopy(window, REFILL_WORDS * Long.BYTES, window, 0, order * Long.BYTES);
                windowOffset += REFILL_WORDS * Long.BYTES;
                extend();
            }
            int from = (int) (offset + done - windowOffset);
            int count = Math.min(length - done, window.length - from);
            System.arraycopy(window, from, out, done, count);
            done += count;
        }
    }

    private void extend() {
        for (int at = order * Long.BYTES; at < window.length; at += Long.BYTES) {
            Labels.setWord(
                    window,
                    at,
                    Labels.word(window, at - order * Long.BYTES)
                            ^ Labels.word(window, at - tap * Long.BYTES)
                            ^ inversion);
        }
    }

    /** With an all-ones seed, bit k is the parity of x^k modulo the recurrence's polynomial. */
    private void seek(long offset) {
        long power = 1;
        long square = 2;
        for (long exponent = offset * Byte.SIZE; exponent != 0; exponent >>>= 1) {
            power = (exponent & 1) == 0 ? power : multiply(power, square);
            square = multiply(square, square);
        }
        for (int word = 0; word < order; word++) {
            long bits = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                bits = (bits << 1) | (Long.bitCount(power) & 1);
                power = timesX(power);
            }
            Labels.setWord(window, word * Long.BYTES, bits ^ inversion);
        }
        windowOffset = offset;
        extend();
    }

    private long multiply(long a, long b) {
        long product = 0;
        for (int bit = order - 1; bit >= 0; bit--) {
            product = timesX(product) ^ (((b >>> bit) & 1) * a);
        }
        return product;
    }

    private long timesX(long polynomial) {
        return (polynomial << 1) ^ ((polynomial >>> (order - 1)) * ((1L << order) | (1L << (order - tap)) | 1));
    }
}
