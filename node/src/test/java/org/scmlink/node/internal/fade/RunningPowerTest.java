package org.scmlink.node.internal.fade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningPowerTest {
    /** The measure after some Gaussian samples, each of a given mean power. */
    private static double measure(int samples, IntToDoubleFunction power) {
        RunningPower running = new RunningPower();
        Random random = new Random(1);
        for (int done = 0, count; done < samples; done += count) {
            count = Math.min(running.left(), samples - done);
            float[] pairs = new float[2 * count];
            for (int part = 0; part < pairs.length; part++) {
                pairs[part] = (float) (random.nextGaussian() * Math.sqrt(power.applyAsDouble(done + part / 2) / 2));
            }
            running.take(new float[][] {pairs}, count);
        }
        return running.mean();
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1e60, 2000", "0, 1, 1e4, 2000", "0, 1000, 1e6, 50000", "9000, 20, 1e9, 20000"})
    void aGlitchIsLeftOut(int start, int length, double power, int samples) {
        assertThat(measure(samples, n -> n >= start && n < start + length ? power : 3))
                .isCloseTo(3, withinPercentage(5));
    }

    @Test
    void aGlitchBeforeSilenceAddsNoNoise() {
        assertThat(measure(1000, n -> n == 0 ? 1e9 : 0)).isZero();
    }

    @Test
    void burstsAboveAFaintFloorAreNoGlitch() {
        assertThat(measure(60_000, n -> n % 5000 < 200 ? 3 : 1e-6)).isCloseTo(3, withinPercentage(5));
    }

    @Test
    void aFaintStartIsForgottenOnceTheSignalComes() {
        assertThat(measure(50_000, n -> n < 40_000 ? 1e-6 : 3)).isCloseTo(3, withinPercentage(5));
    }
}
