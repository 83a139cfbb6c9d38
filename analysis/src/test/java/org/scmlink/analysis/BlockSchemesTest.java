package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.channel.FadingChannel;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.Detector;
import org.scmlink.transmitter.Mapper;

/** Labels over several uses, and tree searches. */
class BlockSchemesTest {
    private static final Settings RAYLEIGH = Settings.parse(
            "scheme: {type: vblast, tx_antennas: 2, modulation: qpsk}\nchannel: {rx_antennas: 2, fading: rayleigh, snr_db: 8}");

    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-blocks.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    void berMatchesTheReference(JsonNode point) {
        Settings settings = Settings.fromTree(point.path("scenario"));
        Counts counts = Runs.simulate(settings, settings.txAntennas() == 8 ? 20_000 : 200_000, Kernel.VECTOR);
        Runs.assertBer(counts, Json.number(point.path("ber")), Json.number(point.path("ber_standard_error")));
        assertThat(counts.get(Count.SEARCHES_CUT)).isZero();
    }

    @Test
    void alamoutiIsTwoBranchesForEachAntennaAtHalfThePower() {
        Runs.assertBer(
                Runs.simulate(
                        RAYLEIGH.with(
                                "scheme.type=alamouti",
                                "scheme.modulation=bpsk",
                                "channel.coherence_uses=2",
                                "channel.snr_db=5"),
                        1_000_000,
                        Kernel.VECTOR),
                Runs.rayleighBer(5 - 10 * Math.log10(2), 4),
                0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.type=alamouti scheme.modulation=16qam channel.coherence_uses=2",
                "scheme.type=alamouti scheme.modulation=8psk",
                "scheme.type=stbc-sm channel.coherence_uses=2",
                "scheme.type=stbc-sm channel.coherence_uses=3",
                "scheme.type=gsm scheme.tx_antennas=1 scheme.uses_per_label=5 scheme.active_antennas=2 scheme.symbols=per-antenna",
                "scheme.type=scm scheme.uses_per_label=3",
                "scheme.type=qsm scheme.uses_per_label=2",
                "scheme.type=vectors scheme.uses_per_label=2 scheme.vectors=[[1,0,0,1j],[0,1,-1,0],[1,1,0,0],[0,0,1j,2]]",
                "receiver.detector=sphere scheme.modulation=16qam",
                "receiver.detector=sphere scheme.modulation=8psk channel.rx_antennas=3",
                "receiver.detector=sphere scheme.modulation=8qam",
                "receiver.detector=sphere scheme.modulation=bpsk scheme.uses_per_label=2",
                "receiver.detector=k-best"
            })
    void labelsAndLlrsAreThoseOfABruteForceSearch(String assignments) {
        Scenario scenario = Scenario.parse(RAYLEIGH.with(assignments.split(" ")).toJson());
        int bits = scenario.bitsPerUse();
        int span = scenario.usesPerLabel();
        int tx = scenario.txAntennas();
        int rx = scenario.rxAntennas();
        long coherence = Settings.of(scenario).channel().csiUses();
        int[] labels = new Random(1).ints(150, 0, 1 << bits).toArray();
        SampleBlock sent = new SampleBlock(tx, labels.length * span);
        SampleBlock received = new SampleBlock(rx, sent.length());
        SampleBlock h = new SampleBlock(tx * rx, sent.length());
        new Mapper(scenario, Kernel.VECTOR).map(labels, sent);
        new FadingChannel(scenario, Kernel.VECTOR).apply(0, sent, received, h);
        int[] hard = new int[labels.length];
        float[] llrs = new float[labels.length * bits];
        new Detector(scenario, Kernel.SCALAR).detect(0, received, h, hard);
        new Detector(scenario, Kernel.VECTOR).detect(0, received, h, labels, llrs);
        assertThat(hard).isEqualTo(labels);
        SampleBlock alphabet = scenario.alphabet();
        double clip = assignments.contains("detector") ? 10 : 1e4;
        for (int index = 0; index < labels.length; index++) {
            double[] metrics = new double[1 << bits];
            for (int label = 0; label < metrics.length; label++) {
                for (int t = 0; t < span; t++) {
                    for (int n = 0; n < rx; n++) {
                        Complex miss = at(received, n, index * span + t);
                        for (int m = 0; m < tx; m++) {
                            miss = miss.subtract(at(h, m * rx + n, (int) ((index * span + t) / coherence))
                                    .multiply(at(alphabet, t * tx + m, label)));
                        }
                        metrics[label] += Math.pow(miss.abs(), 2) / scenario.noiseVariance();
                    }
                }
            }
            assertThat(metrics[labels[index]])
                    .isEqualTo(Arrays.stream(metrics).min().orElseThrow());
            for (int bit = 0; bit < bits; bit++) {
                double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
                for (int label = 0; label < metrics.length; label++) {
                    int value = (label >>> (bits - 1 - bit)) & 1;
                    least[value] = Math.min(least[value], metrics[label]);
                }
                assertThat((double) llrs[index * bits + bit])
                        .isCloseTo(Math.max(-clip, Math.min(clip, least[1] - least[0])), within(2e-3));
            }
        }
    }

    private static Complex at(SampleBlock block, int stream, int index) {
        return new Complex(block.re(stream, index), block.im(stream, index));
    }

    @Test
    @Tag("system")
    void sphereLlrsDecodeWithinATenthOfADecibelOfMl() {
        Settings coded = RAYLEIGH.with(
                "scheme.tx_antennas=3",
                "channel.rx_antennas=3",
                "scheme.modulation=16qam",
                "link.fec=ldpc",
                "link.info_bits=1000",
                "link.code_rate=3/4",
                "channel.snr_db=14.7");
        long ml = Runs.simulate(coded, 200_000, Kernel.VECTOR).get(Count.CODE_WORD_ERRORS);
        assertThat(ml).isBetween(50L, 1500L);
        assertThat(Runs.simulate(coded.with("receiver.detector=sphere", "channel.snr_db=14.8"), 200_000, Kernel.VECTOR)
                        .get(Count.CODE_WORD_ERRORS))
                .isLessThanOrEqualTo(ml);
    }

    @Test
    void aSearchThatReachesItsLimitIsCounted() {
        Settings huge = RAYLEIGH.with(
                "scheme.tx_antennas=24",
                "channel.rx_antennas=24",
                "scheme.modulation=64qam",
                "receiver.detector=sphere",
                "link.frame_uses=8");
        assertThat(Runs.simulate(huge, 3, Kernel.VECTOR).get(Count.SEARCHES_CUT))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.type=alamouti",
                "scheme.type=scm scheme.tx_antennas=1 scheme.uses_per_label=7",
                "scheme.tx_antennas=1 scheme.uses_per_label=3 link.fec=ldpc link.info_bits=200",
                "scheme.type=stbc-sm link.fec=conv-1/2",
                "receiver.detector=k-best link.fec=conv-1/2"
            })
    void withPilotsOnOfdmAndNoNoiseThereIsNoError(String assignments) {
        Settings clean = RAYLEIGH.with(
                ("channel.snr_db=inf receiver.csi=ls link.waveform=ofdm link.sample_rate_hz=1e6 channel.doppler_hz=1 "
                                + assignments)
                        .split(" "));
        Counts counts = Runs.simulate(Settings.parse(clean.toJson()), 10_001, Kernel.VECTOR);
        assertThat((double) counts.bits())
                .isGreaterThan(8000 * clean.alphabet().bitsPerUse().doubleValue());
        assertThat(counts.bitErrors() + counts.get(Count.DECODED_ERRORS)).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scheme.uses_per_label=3 link.frame_uses=100 | 99 or 102",
                "scheme.uses_per_label=3 link.pilot_uses=2 link.pilot_period=30 | fits is 6",
                "scheme.uses_per_label=4 link.waveform=ofdm link.used_subcarriers=50 | 48 or 52",
                "scheme.uses_per_label=33 | 66 positions",
                "scheme.type=stbc-sm scheme.modulation=8psk | whose rotation is known",
                "scheme.tx_antennas=4 scheme.modulation=64qam | sphere (which is exact), k-best",
                "scheme.type=sm receiver.detector=sphere | vblast"
            })
    void whatDoesNotFitIsRefusedWithAWayOut(String assignments, String reason) {
        assertThatThrownBy(() -> RAYLEIGH.with(assignments.split(" ")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void adaptingByCoarseLlrsGetsAWarning() {
        Settings adaptive =
                RAYLEIGH.with("scheme.tx_antennas=2", "channel.rx_antennas=2", "link.fec=ldpc", "link.adapt=true");
        assertThat(Caveats.of(adaptive.with("receiver.detector=k-best"))).anyMatch(caveat -> caveat.contains("coarse"));
        assertThat(Caveats.of(adaptive.with("receiver.detector=mmse"))).noneMatch(caveat -> caveat.contains("coarse"));
    }
}
