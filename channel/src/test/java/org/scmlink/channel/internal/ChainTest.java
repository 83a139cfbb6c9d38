package org.scmlink.channel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelInput;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.key.Entry;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.KeyTree;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Ofdm;
import org.scmlink.internal.waveform.SingleCarrier;
import org.scmlink.internal.waveform.Waveforms;

/** The channel alone, with no scheme and no link around it. */
class ChainTest {
    private static final int SAMPLES = 1 << 15;
    private static final KeyTree KEYS = new KeyTree(
            Stream.concat(Chain.keys().stream(), Stream.of(Waveforms.SAMPLE_RATE))
                    .toList(),
            Map.of());

    private static ChannelSettings channel(ChannelInput input, double snrDb, String set) {
        Map<Key, Entry> entries = new HashMap<>(Map.of(Waveforms.SAMPLE_RATE, new Entry("1e7", "", 0)));
        for (String assignment : set.split(" ", -1)) {
            String[] sides = assignment.split("=", 2);
            entries.put(KEYS.named("channel." + sides[0], ""), new Entry(sides[1], "", 0));
        }
        Values values = new Values(KEYS, "the test", entries, 0);
        ChannelSettings read = ChannelSettings.read(values, 1, input, Chain.hardware(values));
        return read.withLevels(snrDb, 0, read.gains());
    }

    /** What one antenna receives of a constant. */
    private static float[] receive(Chain chain, long first, int count, float constant) {
        float[] sent = Tiles.allocate(1, count);
        IntStream.range(0, count).forEach(index -> sent[Tiles.position(1, 0, index)] = constant);
        float[] received = Tiles.allocate(1, count);
        chain.apply(first, count, sent, received, null);
        float[] pairs = new float[2 * count];
        Tiles.toPairs(received, 1, 0, 0, count, pairs, 0);
        return pairs;
    }

    private static DoubleStream powers(float[] pairs) {
        return IntStream.range(0, pairs.length / 2)
                .mapToDouble(at -> Math.pow(Math.hypot(pairs[2 * at], pairs[2 * at + 1]), 2));
    }

    @Test
    void noiseHasTheVarianceOfItsSnrWhateverTheGain() {
        Chain chain =
                new Chain(channel(ChannelInput.foreign(1), 10, "rx_antennas=1 fading=none gain_db=-20"), Kernel.AUTO);
        assertThat(powers(receive(chain, 0, SAMPLES, 0)).average().orElseThrow())
                .isCloseTo(0.1, within(0.4 / Math.sqrt(SAMPLES)));
    }

    @Test
    void rayleighPowerIsExponential() {
        Chain chain = new Chain(channel(ChannelInput.foreign(1), 400, "rx_antennas=1 fading=rayleigh"), Kernel.AUTO);
        float[] received = receive(chain, 0, SAMPLES, 1);
        for (double level : new double[] {0.1, 1, 3}) {
            assertThat(powers(received).filter(power -> power > level).count() / (double) SAMPLES)
                    .isCloseTo(Math.exp(-level), within(2 / Math.sqrt(SAMPLES)));
        }
    }

    @Test
    void theAmplifierFollowsRappsFormula() {
        Chain chain = new Chain(
                channel(
                        ChannelInput.foreign(1),
                        400,
                        "rx_antennas=1 fading=none amplifier_backoff_db=0 amplifier_smoothness=3"),
                Kernel.AUTO);
        assertThat((double) receive(chain, 0, 1, 2)[0])
                .isCloseTo(2 / Math.pow(1 + Math.pow(2, 6), 1.0 / 6), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fading=rician coherence_uses=100",
                "fading=nakagami m=2",
                "doppler_hz=5000 cfo_hz=1e4 phase_noise_hz=100 adc_bits=8"
            })
    void anyStretchCanBeComputedAloneAndOnEitherKernel(String set) {
        ChannelSettings channel = channel(
                new ChannelInput(1, SingleCarrier.WAVEFORM, () -> new double[][] {{1}}), 10, "rx_antennas=1 " + set);
        float[] whole = receive(new Chain(channel, Kernel.VECTOR), 0, 1000, 1);
        assertThat(receive(new Chain(channel, Kernel.SCALAR), 333, 667, 1))
                .isEqualTo(Arrays.copyOfRange(whole, 666, 2000));
    }

    @Test
    void theTrueChannelCanBeAskedBeforeItIsUsedAndInAnyOrder() {
        ChannelSettings channel = channel(
                new ChannelInput(1, new Ofdm(64, 64, 16), () -> new double[][] {{1}}),
                10,
                "rx_antennas=1 profile=epa doppler_hz=300");
        Chain chain = new Chain(channel, Kernel.AUTO);
        float[] before = new float[2];
        chain.paths().trueMatrix(6400, 70, false, before, 0);
        chain.paths().trueMatrix(0, 0, false, new float[2], 0);
        float[] csi = Tiles.allocate(1, 128);
        chain.apply(6400, 128, Tiles.allocate(1, 160), Tiles.allocate(1, 160), csi);
        assertThat(before).containsExactly(csi[Tiles.position(1, 0, 70)], csi[Tiles.position(1, 0, 70) + Tiles.TILE]);
        assertThat(before[0]).isNotZero();
    }
}
