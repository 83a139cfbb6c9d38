package org.scmlink.channel.internal.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelInput;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Drops;
import org.scmlink.channel.internal.settings.Geometry;
import org.scmlink.channel.internal.settings.Hardware;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.Resources;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.KeyTree;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Waveforms;

/** Sets the drawn channel against sums over the standard's tables, which are read here anew. */
class ClusteredModelTest {
    private static final double[] OFFSETS = DoubleStream.of(
                    0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551)
            .flatMap(offset -> DoubleStream.of(offset, -offset))
            .toArray();
    private static final int DROPS = 1500;
    private static final int LAG = 2000;

    private static ChannelSettings channel(String model, double dopplerHz) {
        Map<String, Object> typed = Map.of(
                "profile",
                model,
                "rx_antennas",
                2,
                "doppler_hz",
                dopplerHz,
                "travel_deg",
                60,
                "tx_bearing_deg",
                20,
                "rx_spacing",
                0.3,
                "sample_rate_hz",
                1e6,
                "delay_spread_ns",
                1000);
        KeyTree tree = new KeyTree(
                Stream.concat(ChannelSettings.KEYS.stream(), Stream.of(Waveforms.SAMPLE_RATE))
                        .toList(),
                Map.of());
        Map<Key, Entry> entries = tree.all().stream()
                .filter(key -> typed.containsKey(key.leaf()))
                .collect(Collectors.toMap(
                        key -> key, key -> new Entry(typed.get(key.leaf()).toString(), "", 0)));
        return ChannelSettings.read(
                new Values(tree, "", entries, 0), 1, ChannelInput.foreign(2), new Hardware(List.of(), List.of()));
    }

    private static List<double[]> table(String name, String model) {
        return Resources.text(Geometry.class, name)
                .lines()
                .filter(line -> line.startsWith(model))
                .map(line -> Stream.of(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** The mean phasor over the rays at one end, where a ray turns by so many cycles times the cosine of its angle to an axis. */
    private static Complex expected(String model, int end, double cycles, double axisDeg) {
        double[] spreads = table("cdl-spreads.csv", model).get(0);
        Complex sum = Complex.ZERO;
        double total = 0;
        for (double[] row : table("cdl.csv", model)) {
            total += Math.pow(10, row[1] / 10);
            for (int pair = 0; pair < 400; pair++) {
                double azimuth =
                        Math.toRadians(row[2 + end] + (1 - row[6]) * spreads[end] * OFFSETS[pair / 20] - axisDeg);
                double zenith = Math.toRadians(row[4 + end] + (1 - row[6]) * spreads[2 + end] * OFFSETS[pair % 20]);
                sum = sum.add(new Complex(0, 2 * Math.PI * cycles * Math.sin(zenith) * Math.cos(azimuth))
                        .exp()
                        .multiply(Math.pow(10, row[1] / 10) / 400));
            }
        }
        return sum.divide(total);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CDL-A", "CDL-B", "CDL-C", "CDL-D", "CDL-E"})
    void delaySpreadCovarianceAndAutocorrelationAreThoseOfTheTables(String name) {
        ChannelSettings channel = channel(name, 200).placed(PhaseOrigin.START, new Drops(4096, 4096));
        FadingClock clock = new FadingClock(channel);
        ChannelModel model = ChannelModel.of(channel, clock, Kernel.SCALAR);
        Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO};
        double[] moments = new double[3];
        float[] h = new float[16];
        for (long drop = 0; drop < DROPS; drop++) {
            clock.enter(4096 * drop);
            for (int tap = 0; tap < model.taps().size(); tap++) {
                model.matrix(tap, 4096 * drop, h, 0, 2);
                model.matrix(tap, 4096 * drop + LAG, h, 8, 2);
                Complex first = new Complex(h[0], -h[1]);
                int[] others = {0, 2, 4, 8};
                Arrays.setAll(
                        sums,
                        kind -> sums[kind].add(first.multiply(new Complex(h[others[kind]], h[others[kind] + 1]))
                                .divide(DROPS)));
                double delay = model.taps().get(tap).delay();
                Arrays.setAll(moments, order -> moments[order] + first.abs() * first.abs() * Math.pow(delay, order));
            }
        }
        List<Complex> wanted = List.of(
                Complex.ONE, expected(name, 1, 0.3, 270), expected(name, 0, 0.5, 110), expected(name, 1, 0.4, 60));
        // No cluster that fades holds more than a third of the power, so a sum's standard error is below 0.011.
        IntStream.range(0, 4)
                .forEach(kind ->
                        assertThat(sums[kind].subtract(wanted.get(kind)).abs()).isLessThan(0.044));
        double[] listed = new double[3];
        table("cdl.csv", name)
                .forEach(row -> Arrays.setAll(
                        listed, order -> listed[order] + Math.pow(10, row[1] / 10) * Math.pow(row[0], order)));
        assertThat(spread(moments)).isCloseTo(spread(listed), withinPercentage(4));
    }

    private static double spread(double[] moments) {
        return Math.sqrt(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2));
    }

    @Test
    void aNewSpeedGoesOnFromTheSamePhase() {
        ChannelSettings slow = channel("CDL-C", 50);
        ChannelSettings fast = channel("CDL-C", 900);
        List<float[]> matrices = Stream.of(
                        slow, fast.placed(PhaseOrigin.START.handOver(123_456, slow, fast), null), fast)
                .map(channel -> {
                    float[] h = new float[8];
                    ChannelModel.of(channel, new FadingClock(channel), Kernel.SCALAR)
                            .matrix(5, 123_456, h, 0, 2);
                    return h;
                })
                .toList();
        assertThat(matrices.get(1)).containsExactly(matrices.get(0)).isNotEqualTo(matrices.get(2));
    }
}
