package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.simulation.SimulatedLink;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

/** What the receiver makes of an amplifier, IQ imbalance and an ADC. */
class DistortionTest {
    private static final String FLAT =
            "scheme: {type: sm, tx_antennas: 2}\nchannel: {rx_antennas: 2, fading: rayleigh, snr_db: 40, coherence_uses: 64}\nlink: {fec: ldpc, info_bits: 2000, frame_uses: 1024}";
    private static final String OFDM = "link.waveform=ofdm link.sample_rate_hz=1e6 channel.profile=etu";

    private static Settings link(String keys) {
        return Settings.parse(FLAT).with(keys.replace("OFDM", OFDM).split(" "));
    }

    private static void observe(Settings settings, int frames, SimulatedLink.Observer observer) {
        new Job(settings, Method.MONTE_CARLO)
                .simulator(Kernel.VECTOR, observer)
                .run(0, (long) frames * settings.frameUses());
    }

    private static Complex entry(float[] matrix, int index) {
        return new Complex(matrix[2 * index], matrix[2 * index + 1]);
    }

    /** The least-squares factor between Ĥx and what arrives is 1, and the power that arrives is the one that is stated. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.type=sm",
                "scheme.type=vblast",
                "scheme.type=alamouti",
                "scheme.type=gsm scheme.tx_antennas=4 scheme.active_antennas=2",
                "OFDM",
                "OFDM scheme.type=scm scheme.tx_antennas=7 scheme.spatial_bits=3",
                "link.adapt=true"
            })
    void theGivenEstimateAndTheReceivedSnrHoldTheAmplifiersGain(String keys) {
        Settings settings = link(keys + " channel.amplifier_backoff_db=0 channel.snr_db=80");
        double[] sums = new double[4];
        observe(settings, 150, (sent, received, channel, receiver) -> {
            FrameLayout layout = settings.layouts().get(sent.header.mode);
            int tx = settings.txAntennas();
            double[] x = new double[2 * tx * layout.alphabet().usesPerLabel()];
            for (int label = 0; label < layout.labels(sent.header.uses); label += 3) {
                layout.alphabet().vectorAt(sent.reference.labels, label, x);
                int use = layout.useOfLabel(label);
                Complex expected = Complex.ZERO;
                for (int m = 0; m < tx; m++) {
                    expected = expected.add(
                            entry(receiver.estimateAt(use), 2 * m).multiply(new Complex(x[2 * m], x[2 * m + 1])));
                }
                Complex arrived = receiver.receivedAt(use)[0];
                sums[0] += arrived.multiply(expected.conjugate()).getReal();
                sums[1] += expected.abs() * expected.abs();
                sums[2] += arrived.abs() * arrived.abs();
                sums[3]++;
            }
        });
        assertThat(sums[0] / sums[1]).isCloseTo(1, within(0.01));
        assertThat(80 + 10 * Math.log10(sums[2] / sums[3])).isCloseTo(settings.receivedSnrDb(), within(0.3));
    }

    @ParameterizedTest
    @CsvSource({
        "scheme.type=sm link.pilot_uses=2 link.pilot_period=16, 1",
        "scheme.type=vblast link.pilot_uses=2 link.pilot_period=16, 0.5",
        "OFDM scheme.tx_antennas=4, 0.25"
    })
    void pilotsDriveAnAmplifierAsItsDataDoes(String keys, double power) {
        Settings settings = link(keys
                + " receiver.csi=ls channel.amplifier_backoff_db=60 channel.snr_db=inf channel.coherence_uses=inf");
        int samples = (int)
                settings.layout().waveform().samples(settings.layout().pilots().blockUses());
        Counts counts = Runs.simulate(settings, 2000, Kernel.VECTOR);
        Counts linear = Runs.simulate(settings.with("channel.amplifier_backoff_db="), 2000, Kernel.VECTOR);
        assertThat(counts.estimateMse()).isCloseTo(linear.estimateMse(), within(1e-4));
        observe(settings, 1, (sent, received, channel, receiver) -> {
            // A pilot block sounds the first antenna in its first symbol.
            int first = settings.layout().waveform().prefix();
            assertThat(IntStream.range(
                                    first,
                                    Math.min(
                                            samples,
                                            first + settings.layout().waveform().subcarriers()))
                            .map(sample -> Tiles.position(settings.txAntennas(), 0, sample))
                            .mapToDouble(at -> Math.pow(Math.hypot(sent.samples[at], sent.samples[at + TILE]), 2))
                            .average()
                            .orElseThrow())
                    .isCloseTo(power, within(1e-3));
        });
    }

    /** LLRs that mean what they say foretell how many bits are wrong. Thermal noise alone would foretell almost none. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.adc_bits=4",
                "OFDM channel.adc_bits=4",
                "OFDM channel.adc_bits=8 channel.gain_db=12",
                "OFDM channel.amplifier_backoff_db=2",
                "channel.amplifier_backoff_db=1",
                "channel.iq_phase_deg=15",
                "OFDM channel.iq_gain_db=3 receiver.csi=lmmse channel.coherence_uses=896",
                "channel.adc_bits=4 scheme.type=vblast receiver.detector=mmse"
            })
    void llrsForetellTheirErrors(String keys) {
        Settings settings = link(keys + " scheme.modulation=64qam");
        double[] foretold = new double[1];
        double[] wrong = new double[1];
        observe(settings, 30, (sent, received, channel, receiver) -> {
            for (int bit = 0; bit < sent.header.countedBits; bit++) {
                foretold[0] += 1 / (1 + Math.exp(Math.abs(receiver.llrs()[bit])));
                wrong[0] += Labels.bit(sent.reference.labels, bit) ^ Labels.bit(receiver.labels(), bit);
            }
        });
        assertThat(foretold[0] / wrong[0]).isBetween(0.5, 2.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel.adc_bits=4", "OFDM channel.amplifier_backoff_db=3"})
    void moreSnrNeverCostsGoodput(String keys) {
        Settings settings = link(keys + " link.harq=incremental link.adapt=true");
        assertThat(DoubleStream.of(10, 20, 40)
                        .map(snr -> Runs.blocks(settings.with("channel.snr_db=" + snr), 120)
                                .goodputBitsPerUse())
                        .toArray())
                .isSorted();
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(
            strings = {
                "channel.adc_bits=4",
                "channel.adc_bits=3 channel.fading=none scheme.tx_antennas=1 channel.rx_antennas=1 channel.snr_db=15",
                "channel.amplifier_backoff_db=0 channel.snr_db=20 channel.fading=rician channel.rx_antennas=4",
                "channel.amplifier_backoff_db=3",
                "channel.iq_phase_deg=15",
                "OFDM channel.adc_bits=4",
                "OFDM channel.amplifier_backoff_db=3 receiver.csi=lmmse channel.coherence_uses=896",
                "OFDM channel.iq_gain_db=2",
                "scheme.type=vblast receiver.detector=mmse channel.amplifier_backoff_db=3",
                "scheme.type=vblast receiver.detector=mmse channel.adc_bits=5"
            })
    void adaptationComesNearTheBestFixedMode(String keys) {
        Settings settings = link(keys + " link.harq=incremental link.frame_uses=4096");
        double best = Stream.of("qpsk", "16qam", "64qam", "256qam")
                .flatMap(modulation -> DoubleStream.of(0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
                        .mapToObj(rate -> settings.with("scheme.modulation=" + modulation, "link.code_rate=" + rate)))
                .parallel()
                .mapToDouble(fixed -> Runs.blocks(fixed, 60).goodputBitsPerUse())
                .max()
                .orElseThrow();
        double got = Runs.blocks(settings.with("link.adapt=true"), 600).goodputBitsPerUse();
        assertThat(got).isGreaterThan(0.85 * best);
    }
}
