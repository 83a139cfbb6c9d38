package org.scmlink.receiver.internal.decoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.Kernel;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.tile.Labels;

/** The codes are linear, so the word of zeros stands for all, and no encoder is needed. */
class DecoderTest {
    private static float[] zerosInNoise(int bits, double rate, double ebn0Db) {
        double mean = 4 * rate * Math.pow(10, ebn0Db / 10);
        Random random = new Random(1);
        float[] llrs = new float[bits];
        IntStream.range(0, bits)
                .forEach(bit -> llrs[bit] = (float) (mean + Math.sqrt(2 * mean) * random.nextGaussian()));
        return llrs;
    }

    private static byte[] ldpc(LdpcCode code, double ebn0Db, Kernel kernel) {
        byte[] payload = new byte[4 * code.informationBits() / Byte.SIZE + Labels.SLACK];
        new LdpcDecoder(code, 4, kernel)
                .decode(
                        new byte[0],
                        zerosInNoise(4 * code.sentBits(), code.rate(), ebn0Db),
                        4 * code.informationBits(),
                        payload);
        return Arrays.copyOf(payload, payload.length - Labels.SLACK);
    }

    @ParameterizedTest
    @CsvSource({"200, 0.25", "1056, 0.5", "4000, 0.75"})
    void ldpcCorrectsWellAboveCapacityAndFailsAlikeOnBothKernelsBelowIt(int bits, double rate) {
        LdpcCode code = LdpcCode.of(bits, rate, 2, 20);
        assertThat(ldpc(code, 4, Kernel.VECTOR)).containsOnly(0);
        assertThat(ldpc(code, -2, Kernel.VECTOR))
                .isEqualTo(ldpc(code, -2, Kernel.SCALAR))
                .isNotEqualTo(ldpc(code, 4, Kernel.VECTOR));
    }

    /** The free distance is 10, so any four wrong bits of equal weight are corrected. */
    @Test
    void viterbiCorrectsFourErrorsAnywhere() {
        Random random = new Random(1);
        ViterbiDecoder decoder = new ViterbiDecoder(ConvolutionalCode.HALF, 16, Kernel.AUTO);
        float[] llrs = new float[ConvolutionalCode.HALF.codedBits(16)];
        for (int trial = 0; trial < 200; trial++) {
            Arrays.fill(llrs, 1);
            random.ints(4, 0, llrs.length).forEach(bit -> llrs[bit] = -1);
            byte[] payload = new byte[2 + Labels.SLACK];
            Arrays.fill(payload, (byte) -1);
            decoder.decode(llrs, 16, payload);
            assertThat(payload).startsWith(0, 0);
        }
    }
}
