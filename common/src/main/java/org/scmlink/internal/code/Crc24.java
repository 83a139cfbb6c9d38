package org.scmlink.internal.code;

import java.util.stream.IntStream;
import org.scmlink.internal.tile.Labels;

/** CRC24B of 3GPP TS 38.212, 5.1, over packed bits. A word that ends in its own CRC gives 0. */
public enum Crc24 {
    /**
     * The register starts from an irregular value, that of OpenPGP's CRC-24. A detector without a signal decides runs of equal
     * bits, and from zeros or from ones some such words would pass.
     */
    PRESET(0xb704ce),
    /** As the standard has it, and as recordings up to format 2 were sent. */
    STANDARD(0);

    public static final int BITS = 24;
    private static final int POLYNOMIAL = 0x800063;
    private static final int MASK = (1 << BITS) - 1;
    /** For each of the eight places of a long from the last, what each byte there leaves in the register. */
    private static final int[] OF_BYTE = IntStream.range(0, Long.BYTES << Byte.SIZE)
            .map(entry -> shift((entry & 0xff) << (BITS - Byte.SIZE), Byte.SIZE * (1 + (entry >>> Byte.SIZE))))
            .toArray();

    private final int preset;

    Crc24(int preset) {
        this.preset = preset;
    }

    private static int shift(int register, int steps) {
        int shifted = register;
        for (int step = 0; step < steps; step++) {
            shifted = ((shifted << 1) ^ ((shifted >>> (BITS - 1)) * POLYNOMIAL)) & MASK;
        }
        return shifted;
    }

    /** Of the first bits of an array. */
    public int of(byte[] packed, int bits) {
        int register = preset;
        int index = 0;
        for (; index + Long.BYTES <= bits / Byte.SIZE; index += Long.BYTES) {
            long word = Labels.word(packed, index) ^ ((long) register << -BITS);
            register = 0;
            for (int place = 0; place < Long.BYTES; place++) {
                register ^= OF_BYTE[(place << Byte.SIZE) + ((int) (word >>> (Byte.SIZE * place)) & 0xff)];
            }
        }
        for (; index < bits / Byte.SIZE; index++) {
            register = ((register << Byte.SIZE) & MASK)
                    ^ OF_BYTE[(register >>> (BITS - Byte.SIZE)) ^ (packed[index] & 0xff)];
        }
        for (int position = bits & -Byte.SIZE; position < bits; position++) {
            register = shift(register ^ (Labels.bit(packed, position) << (BITS - 1)), 1);
        }
        return register;
    }

    /** Whether a word ends in its own CRC. The word of zeros never passes. */
    public boolean passes(byte[] packed, int bits) {
        boolean hasOnes = false;
        for (int index = 0; !hasOnes && index < bits / Byte.SIZE; index++) {
            hasOnes = packed[index] != 0;
        }
        return hasOnes && of(packed, bits) == 0;
    }
}
