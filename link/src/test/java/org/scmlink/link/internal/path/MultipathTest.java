package org.scmlink.link.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.FadeSettings;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Schedule;
import org.scmlink.link.internal.scenario.Setup;

/** Measures the channel from its output alone, at 100 MHz. */
class MultipathTest {
    private static final int SPACING = 512;

    private static FadeSettings settings(String channel, int tx, String... assignments) {
        return FadeSettings.of(
                ScenarioReader.parse("link: {sample_rate_hz: 1e8}\nchannel: {snr_db: inf, " + channel + "}", "test")
                        .set(List.of(assignments))
                        .withDefault(ChannelSettings.RX_ANTENNAS, 1),
                tx);
    }

    private static Complex[][] pass(Setup settings, long first, int count, IntToDoubleFunction firstAntenna) {
        float[] in = Tiles.allocate(settings.channel().txAntennas(), count);
        IntStream.range(0, count)
                .forEach(n -> in[Tiles.position(settings.channel().txAntennas(), 0, n)] =
                        (float) firstAntenna.applyAsDouble(n));
        float[] out = Tiles.allocate(settings.channel().rxAntennas(), count);
        new Chain(settings.channel(), Kernel.VECTOR).apply(first, count, in, out, null);
        return IntStream.range(0, settings.channel().rxAntennas())
                .mapToObj(antenna -> IntStream.range(0, count)
                        .map(n -> Tiles.position(settings.channel().rxAntennas(), antenna, n))
                        .mapToObj(at -> new Complex(out[at], out[at + TILE]))
                        .toArray(Complex[]::new))
                .toArray(Complex[][]::new);
    }

    private static Complex response(Complex[] y, int draw, double frequency) {
        Complex turn = new Complex(0, -2 * Math.PI * frequency).exp();
        Complex sum = Complex.ZERO;
        for (int n = SPACING - 1; n >= 0; n--) {
            sum = sum.multiply(turn).add(y[draw * SPACING + n]);
        }
        return sum;
    }

    private static Complex correlation(Complex[] a, Complex[] b, int lag) {
        return IntStream.range(lag, a.length)
                .mapToObj(n -> a[n].multiply(b[n - lag].conjugate()))
                .reduce(Complex.ZERO, Complex::add)
                .divide(a.length - lag);
    }

    /** The spreads are those that the standards state. */
    @ParameterizedTest
    @CsvSource({
        "tdl-a,100",
        "tdl-b,100",
        "tdl-c,100",
        "tdl-d,100",
        "tdl-e,100",
        "tdla30,30",
        "tdlb100,100",
        "tdlc300,300",
        "epa,43",
        "eva,357",
        "etu,991"
    })
    void aProfileHasItsPowerDelaySpreadAndFrequencyCorrelation(String name, double spreadNs) {
        int draws = 1500;
        double nsPerSample = name.equals("etu") ? 20 : 10;
        Setup settings =
                settings("coherence_uses: 512, profile: " + name, 1, "link.sample_rate_hz=" + 1e9 / nsPerSample);
        Complex[] y = pass(settings, 0, draws * SPACING, n -> n % SPACING == 0 ? 1 : 0)[0];
        double near = 0.01 * nsPerSample / spreadNs;
        double far = 0.2 * nsPerSample / spreadNs;
        List<Complex[]> h = DoubleStream.of(0, near, far)
                .mapToObj(f -> IntStream.range(0, draws)
                        .mapToObj(draw -> response(y, draw, f))
                        .toArray(Complex[]::new))
                .toList();
        double error = 4 / Math.sqrt(draws);
        double power = correlation(h.get(0), h.get(0), 0).getReal();
        assertThat(power).isCloseTo(1, within(error));
        // For close frequencies, |R|² = 1 − (2π Δf τ)².
        double likeness = Math.pow(correlation(h.get(1), h.get(0), 0).abs(), 2)
                / power
                / correlation(h.get(1), h.get(1), 0).getReal();
        assertThat(Math.sqrt(1 - likeness) / (2 * Math.PI * near) * nsPerSample)
                .isCloseTo(spreadNs, within(spreadNs * error));
        double expected = settings.channel().profile().paths().stream()
                .map(path ->
                        new Complex(0, -2 * Math.PI * far * path.delay()).exp().multiply(path.power()))
                .reduce(Complex.ZERO, Complex::add)
                .abs();
        assertThat(correlation(h.get(2), h.get(0), 0).abs()).isCloseTo(expected, within(error));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 5, 37.5, 99, 1234})
    void aDelayBetweenSamplesIsWithin40Decibels(double delayNs) {
        Setup settings =
                settings("fading: none, profile: custom, path_powers_db: [0], path_delays_ns: [" + delayNs + "]", 1);
        Complex[] y = pass(settings, 0, SPACING, n -> n == 0 ? 1 : 0)[0];
        for (double f = -0.425; f <= 0.4251; f += 0.005) {
            assertThat(response(y, 0, f)
                            .subtract(new Complex(
                                            0,
                                            -2
                                                    * Math.PI
                                                    * f
                                                    * (delayNs / 10
                                                            + settings.channel()
                                                                    .profile()
                                                                    .latency()))
                                    .exp())
                            .abs())
                    .isLessThan(0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 191, 305, 600})
    void timeCorrelationIsJ0(int lag) {
        Complex[] y = pass(settings("profile: epa, doppler_hz: 2e5", 1), 0, 1_500_000, n -> 1)[0];
        assertThat(correlation(y, y, lag).getReal())
                .isCloseTo(
                        org.apache.commons.math3.special.BesselJ.value(0, 2 * Math.PI * 2e-3 * lag),
                        within(4 / Math.sqrt(3000)));
    }

    @ParameterizedTest
    @CsvSource({"tdl-d, 13.3", "tdl-e, 22"})
    @Tag("system")
    void theFirstTapHasItsKAndItsLineOfSightTurns(String name, double kDb) {
        Setup settings = settings("doppler_hz: 1e5, delay_spread_ns: 1900, profile: " + name, 1);
        int latency = settings.channel().profile().latency();
        Complex[] y = pass(settings, 0, 500 * 4096, n -> n % 4096 == 0 ? 1 : 0)[0];
        Complex[] tap = IntStream.range(0, 500)
                .map(draw -> draw * 4096 + latency)
                .mapToObj(n -> y[n].multiply(new Complex(0, -2 * Math.PI * 0.7e-3 * n).exp()))
                .toArray(Complex[]::new);
        double fixed =
                Math.pow(Arrays.stream(tap).reduce(Complex.ZERO, Complex::add).abs() / tap.length, 2);
        assertThat(10 * Math.log10(fixed / (correlation(tap, tap, 0).getReal() - fixed)))
                .isCloseTo(kDb, within(4 * 4.34 / Math.sqrt(500)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mimo_correlation: medium|0.974|0",
                "mimo_correlation: medium-a|0.789|0",
                "rx_correlation: [[1, 0.3-0.6j, 0], [0.3+0.6j, 1, 0], [0, 0, 1]]|0.3|0.6"
            })
    void antennasHaveTheirCorrelation(String keys, double re, double im) {
        Complex[][] y = pass(
                settings(
                        "rx_antennas: 3, coherence_uses: 1, profile: custom, path_delays_ns: [0, 10], path_powers_db: [0, 0], "
                                + keys,
                        2),
                0,
                40_000,
                n -> 1);
        assertThat(correlation(y[1], y[0], 0).subtract(new Complex(re, im)).abs())
                .isLessThan(4 / Math.sqrt(40_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 1000})
    void phaseNoiseHasItsVarianceAndTheOffsetItsSlope(int lag) {
        Complex[] y = pass(
                settings("fading: identity, phase_noise_hz: 1e3, cfo_hz: 1e4", 1), 1_000_003, 3000 * lag + 1, n -> 1)[
                0];
        double variance = IntStream.range(0, 3000)
                .mapToDouble(i -> y[(i + 1) * lag].divide(y[i * lag]).getArgument() - 2 * Math.PI * 1e-4 * lag)
                .map(step -> step * step)
                .average()
                .orElseThrow();
        assertThat(variance / (2 * Math.PI * 1e-5 * lag)).isCloseTo(1, within(4 * Math.sqrt(2 / 3000.0)));
    }

    @Test
    void aLiveChangeMakesNoJumpInPhase() {
        Setup before = settings("doppler_hz: 1e4, cfo_hz: 1e4, phase_noise_hz: 1", 1);
        Setup after = Change.parse(777_777, before, "channel: {doppler_hz: 3.3e4, cfo_hz: -2.1e4}")
                .setup();
        Complex last = pass(before, 777_776, 1, n -> 1)[0][0];
        assertThat(pass(after, 777_777, 1, n -> 1)[0][0].subtract(last).abs()).isLessThan(0.01);
        assertThat(pass(
                                after.with(after.channel().placed(PhaseOrigin.START, null), Schedule.none()),
                                777_777,
                                1,
                                n -> 1)[0][0]
                        .subtract(last)
                        .abs())
                .isGreaterThan(0.1);
    }
}
