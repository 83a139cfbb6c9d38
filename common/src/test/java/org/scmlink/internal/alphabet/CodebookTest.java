package org.scmlink.internal.alphabet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodebookTest {
    private static Codebook scm(int antennas, int bits) {
        return Codebook.scm(antennas, bits, 1L << (antennas - 1));
    }

    @Test
    void tabledCodesGiveTheKnownWords() {
        assertThat(scm(7, 3).texts())
                .containsExactly(
                        "0000001", "0011100", "0100110", "0111011", "1001111", "1010010", "1101000", "1110101");
        assertThat(scm(4, 1).texts()).containsExactly("0001", "1110");
        assertThat(scm(3, 1).texts()).containsExactly("001", "110");
    }

    @ParameterizedTest
    @CsvSource({
        "7,3,4",
        "7,4,3",
        "8,4,4",
        "9,4,4",
        "15,11,3",
        "15,7,5",
        "15,5,7",
        "16,11,4",
        "16,5,8",
        "23,12,7",
        "24,12,8",
        "31,11,11",
        "32,6,16",
        "63,10,27",
        "64,7,32",
        "64,1,64"
    })
    void classicalDistancesAreReached(int antennas, int bits, int distance) {
        assertThat(scm(antennas, bits).distances().firstKey()).isEqualTo(distance);
    }

    @Test
    void everyCodebookIsValidAndNeverChanges() {
        CRC32 fingerprint = new CRC32();
        for (int antennas = 2; antennas <= 64; antennas++) {
            for (int bits = 1; bits <= Math.min(12, antennas - 1); bits++) {
                long[] words = scm(antennas, bits).words();
                assertThat(words).hasSize(1 << bits).doesNotContain(0L);
                assertThat(Arrays.stream(words)
                                .skip(1)
                                .map(word -> Long.bitCount(word ^ words[0]))
                                .min()
                                .orElseThrow())
                        .isGreaterThanOrEqualTo(2);
                assertThat(Arrays.stream(words).reduce(0, (a, b) -> a | b) >>> 1 >>> (antennas - 1))
                        .isZero();
                fingerprint.update(Arrays.toString(words).getBytes(UTF_8));
            }
        }
        assertThat(fingerprint.getValue()).isEqualTo(2978281018L);
    }

    @Test
    void gsmAndSmTakeTheFirstPatterns() {
        assertThat(Codebook.gsm(4, 2).texts()).containsExactly("1100", "1010", "1001", "0110");
        assertThat(Codebook.gsm(5, 1).texts()).containsExactly("10000", "01000", "00100", "00010");
        assertThat(Codebook.gsm(3, 3).texts()).containsExactly("111");
    }
}
