package org.scmlink.internal.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.scmlink.internal.tile.Labels;

class Crc24Test {
    /** The published check value of CRC-24/LTE-B. */
    @Test
    void itHasTheStandardsPolynomial() {
        assertThat(Crc24.STANDARD.of("123456789".getBytes(StandardCharsets.US_ASCII), 72))
                .isEqualTo(0x23ef52);
    }

    @Test
    void aWordOfAnyLengthThatEndsInItsCrcGivesZero() {
        for (int bits = 16; bits < 40; bits++) {
            byte[] word = new byte[32];
            new Random(bits).nextBytes(word);
            Labels.put(word, bits, Crc24.STANDARD.of(word, bits), Crc24.BITS);
            assertThat(Crc24.STANDARD.of(word, bits + Crc24.BITS)).isZero();
            Labels.flipBit(word, bits / 2, 1);
            assertThat(Crc24.STANDARD.of(word, bits + Crc24.BITS)).isNotZero();
        }
    }
}
