package org.scmlink.internal.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;

class FftTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6, 13, 16, 17, 32, 48, 52, 64, 80, 100, 128, 143, 208, 272, 600, 1024, 1536, 2048})
    void bothKernelsGiveTheSameBitsAndTheSumThatDefinesTheTransform(int size) {
        Fft vector = new Fft(size, Kernel.VECTOR);
        Fft scalar = new Fft(size, Kernel.SCALAR);
        Random random = new Random(size);
        float[] re = new float[size];
        float[] im = new float[size];
        for (int n = 0; n < size; n++) {
            re[n] = vector.re[Fft.FIRST + n] = scalar.re[Fft.FIRST + n] = (float) random.nextGaussian();
            im[n] = vector.im[Fft.FIRST + n] = scalar.im[Fft.FIRST + n] = (float) random.nextGaussian();
        }
        vector.forward();
        scalar.forward();
        for (int k = 0; k < size; k++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int n = 0; n < size; n++) {
                double angle = -2 * Math.PI * (k * n % size) / size;
                sumRe += (re[n] * Math.cos(angle) - im[n] * Math.sin(angle)) / Math.sqrt(size);
                sumIm += (re[n] * Math.sin(angle) + im[n] * Math.cos(angle)) / Math.sqrt(size);
            }
            assertThat(vector.re[Fft.FIRST + k])
                    .isEqualTo(scalar.re[Fft.FIRST + k])
                    .isCloseTo((float) sumRe, within(2e-6f));
            assertThat(vector.im[Fft.FIRST + k])
                    .isEqualTo(scalar.im[Fft.FIRST + k])
                    .isCloseTo((float) sumIm, within(2e-6f));
        }
        vector.inverse();
        assertThat(Arrays.copyOfRange(vector.re, Fft.FIRST, Fft.FIRST + size)).containsExactly(re, within(2e-6f));
        assertThat(Arrays.copyOfRange(vector.im, Fft.FIRST, Fft.FIRST + size)).containsExactly(im, within(2e-6f));
    }
}
