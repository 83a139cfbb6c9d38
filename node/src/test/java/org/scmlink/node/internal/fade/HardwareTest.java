package org.scmlink.node.internal.fade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.FadeSettings;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.runtime.Timeline;

/** Each stage against its formula, on the path that {@code fade} takes. */
class HardwareTest {
    private static final int SAMPLES = 3000;

    private static Setup channel(int inputs, String... assignments) {
        return FadeSettings.of(
                ScenarioReader.parse("channel: {fading: identity, snr_db: inf}\nlink: {sample_rate_hz: 1e6}", "test")
                        .set(List.of(assignments)),
                inputs);
    }

    private static Complex signal(int antenna, double time) {
        return rotate(0.41 * time + antenna)
                .multiply(0.9)
                .add(rotate(-0.13 * time * (antenna + 1)).multiply(0.4));
    }

    private static Complex rotate(double cycles) {
        return new Complex(0, 2 * Math.PI * (cycles % 1)).exp();
    }

    /** Cuts the input into blocks of a size, and returns each output. */
    private static Complex[][] fade(
            Setup setup, double power, int cut, int samples, BiFunction<Integer, Double, Complex> input) {
        Fader fader = new Fader(setup, Kernel.VECTOR, 1, power);
        Retimer retimer = new Retimer(setup.channel(), fader.block);
        Timeline timeline = new Timeline(setup, notice -> {});
        List<List<Complex>> out = Stream.<List<Complex>>generate(ArrayList::new)
                .limit(fader.out.length)
                .toList();
        for (int done = 0; done < samples + cut; done += cut) {
            int count = Math.max(0, Math.min(cut, samples - done));
            for (int m = 0; m < fader.in.length; m++) {
                for (int i = 0; i < count; i++) {
                    Complex x = input.apply(m, (double) done + i);
                    retimer.in[m][2 * i] = (float) x.getReal();
                    retimer.in[m][2 * i + 1] = (float) x.getImaginary();
                }
            }
            if (count > 0) {
                retimer.push(count);
            } else {
                retimer.end();
            }
            while (retimer.available() > 0) {
                int taken = timeline.fit(fader.fit(retimer.available()));
                fader.follow(timeline.claim(taken));
                retimer.pull(fader.in, taken);
                fader.fade(taken);
                for (int n = 0; n < out.size(); n++) {
                    for (int i = 0; i < taken; i++) {
                        out.get(n).add(new Complex(fader.out[n][2 * i], fader.out[n][2 * i + 1]));
                    }
                }
            }
        }
        return out.stream().map(one -> one.toArray(Complex[]::new)).toArray(Complex[][]::new);
    }

    private static void assertOutput(
            Setup setup, double power, int from, double tolerance, BiFunction<Integer, Integer, Complex> formula) {
        Complex[][] out = fade(setup, power, 1000, SAMPLES, HardwareTest::signal);
        assertThat(fade(setup, power, 37, SAMPLES, HardwareTest::signal)).isDeepEqualTo(out);
        for (int n = 0; n < out.length; n++) {
            for (int sample = from; sample < SAMPLES - from; sample++) {
                assertThat(out[n][sample].subtract(formula.apply(n, sample)).abs())
                        .as("sample %s", sample)
                        .isLessThan(tolerance);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 20})
    void theAmplifierIsRapps(double p) {
        double limit = Math.sqrt(3.0 / 2 * Math.pow(10, -0.2));
        assertOutput(
                channel(2, "channel.amplifier_backoff_db=-2", "channel.amplifier_smoothness=" + p),
                3,
                0,
                1e-6,
                (n, t) -> signal(n, t).divide(Math.pow(1 + Math.pow(signal(n, t).abs() / limit, 2 * p), 0.5 / p)));
    }

    @Test
    void theQuadratureBranchIsOutOfBalance() {
        double angle = Math.toRadians(7);
        assertOutput(
                channel(1, "channel.iq_gain_db=1.5", "channel.iq_phase_deg=7"),
                1,
                0,
                1e-6,
                (n, t) -> new Complex(
                        signal(n, t).getReal(),
                        Math.pow(10, 0.075)
                                * (signal(n, t).getImaginary() * Math.cos(angle)
                                        - signal(n, t).getReal() * Math.sin(angle))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theConvertersScaleIgnoresTheGain(int bits) {
        double scale = Math.sqrt(0.5 / 2) * Math.pow(10, 0.05);
        double step = 2 * scale / (1 << bits);
        DoubleUnaryOperator round = v -> Math.max(
                step / 2 - scale, Math.min(scale - step / 2, (Math.floor(Math.pow(10, -0.1) * v / step) + 0.5) * step));
        Complex[] out = fade(
                channel(1, "channel.adc_bits=" + bits, "channel.adc_headroom_db=1", "channel.gain_db=-2"),
                0.5,
                1000,
                SAMPLES,
                (m, t) -> signal(m, t + 0.3))[0];
        for (int t = 0; t < SAMPLES; t++) {
            assertThat(out[t].subtract(new Complex(
                                    round.applyAsDouble(signal(0, t + 0.3).getReal()),
                                    round.applyAsDouble(signal(0, t + 0.3).getImaginary())))
                            .abs())
                    .isLessThan(1e-6);
        }
    }

    @Test
    void gainsHandOverAlongARampEvenInTheMiddleOfOne() {
        Setup handover = channel(
                2,
                "channel.fading=none",
                "channel.rx_antennas=1",
                "channel.gain_db=[[0,-inf]]",
                "schedule=[{at_use: 1000, set: {channel.gain_db: [[-inf, 0]]}}, {at_use: 1128, set: {channel.gain_db: 0}}]");
        assertOutput(handover, 1, 0, 1e-6, (n, t) -> {
            double first = Math.max(0, Math.min(128, t - 999)) / 256.0;
            double second = Math.max(0, Math.min(256, t - 1127)) / 256.0;
            return signal(0, t)
                    .multiply((1 - first) * (1 - second) + second)
                    .add(signal(1, t).multiply(first * (1 - second) + second));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 200, 200.6})
    void allPathsComeLater(double samples) {
        Setup late = channel(1, "channel.delay_ns=" + 1000 * samples);
        assertThat(late.channel().profile().latency()).isEqualTo(samples < 1 ? 9 : 0);
        assertOutput(
                late,
                1,
                220,
                samples == 200 ? 1e-7 : 0.013,
                (n, t) -> signal(n, t - samples - late.channel().profile().latency()));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1000, 170, 1000})
    void theOutputHasAClockOfItsOwn(int ppm) {
        Setup other = channel(1, "channel.clock_offset_ppm=" + ppm);
        assertOutput(other, 1, 20, 0.006, (n, t) -> signal(n, t / (1 + ppm * 1e-6)));
        assertThat((double) fade(other, 1, 999, SAMPLES, HardwareTest::signal)[0].length)
                .isCloseTo(SAMPLES * (1 + ppm * 1e-6), within(1.0));
    }

    @Test
    void aDriftKeepsItsPhaseForHours() {
        ChannelSettings drifting =
                channel(1, "channel.cfo_hz=125", "channel.cfo_rate_hz_per_s=30").channel();
        float[] ones = Tiles.allocate(1, 64);
        Arrays.fill(ones, Tiles.row(0), Tiles.row(1), 1);
        float[] out = ones.clone();
        long start = 10_000_123_457L;
        new Chain(drifting, Kernel.VECTOR).apply(start, 64, ones, out, null);
        for (int i = 0; i < 64; i++) {
            BigDecimal seconds = BigDecimal.valueOf(start + i, 6);
            double cycles = seconds.multiply(
                            seconds.multiply(BigDecimal.valueOf(15)).add(BigDecimal.valueOf(125)))
                    .remainder(BigDecimal.ONE)
                    .doubleValue();
            assertThat(new Complex(out[Tiles.row(0) + i], out[Tiles.row(1) + i])
                            .subtract(rotate(cycles))
                            .abs())
                    .isLessThan(1e-5);
        }
    }

    @Test
    void noiseFollowsTheBandwidthAndThePowerOfTheBursts() {
        Setup noisy = channel(1, "channel.snr_db=10", "channel.noise_bandwidth_hz=125e3");
        BiFunction<Integer, Double, Complex> bursts =
                (m, t) -> t % 1000 < 100 ? rotate(0.1 * t).multiply(3) : Complex.ZERO;
        Complex[] out = fade(noisy, Double.NaN, 1000, 40_000, bursts)[0];
        assertThat(fade(noisy, Double.NaN, 37, 40_000, bursts)[0]).isEqualTo(out);
        assertThat(IntStream.range(1000, out.length)
                        .filter(t -> t % 1000 >= 100)
                        .mapToDouble(t -> Math.pow(out[t].abs(), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(9 * 8 / 10.0, withinPercentage(2.5));
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertThatThrownBy(() -> channel(1, "channel.gain_db=[[0],[0]]"))
                .hasMessageContaining("a row for each of the 1 receive antennas");
        assertThatThrownBy(() -> channel(1, "channel.noise_bandwidth_hz=2e6"))
                .hasMessageContaining("at most link.sample_rate_hz");
        assertThatThrownBy(() -> channel(1, "channel.adc_headroom_db=3"))
                .hasMessageContaining("no effect without channel.adc_bits");
        assertThatThrownBy(() -> Settings.parse("channel: {delay_ns: 5}")).hasMessageContaining("only in scmlink fade");
    }
}
