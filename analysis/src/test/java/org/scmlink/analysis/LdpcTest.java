package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.PointRun;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.decoder.LdpcDecoder;

class LdpcTest {
    private static final Settings CODED = Settings.of(Scenario.builtIn().with("link.fec=ldpc", "link.info_bits=500"));
    private static final String AWGN = Runs.BPSK + "channel: {fading: none, rx_antennas: 1}\nlink: {fec: ldpc}";

    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-ldpc.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    @Tag("system")
    void aFifthOfADecibelMoreBeatsSumProductDecoding(JsonNode point) {
        Settings reference = Settings.fromTree(point.path("scenario"));
        Counts counts = Runs.simulate(
                reference.with("channel.ebn0_db=" + (reference.ebn0Db() + 0.2)), 10_000_000, Kernel.VECTOR);
        assertThat(counts.wordInterval().high()).isLessThan(point.path("bler").asDouble());
        // Nothing can be that much better than sum-product decoding.
        assertThat(Runs.simulate(
                                reference.with("channel.ebn0_db=" + (reference.ebn0Db() - 0.3)),
                                2_000_000,
                                Kernel.VECTOR)
                        .wordInterval()
                        .low())
                .isGreaterThan(point.path("bler").asDouble());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.3, 2.5})
    @Tag("system")
    void thereIsNoFloorAboveOneInTenThousand(double ebn0Db) {
        assertThat(Runs.simulate(Settings.parse(AWGN).with("channel.ebn0_db=" + ebn0Db), 1_000_000_000, Kernel.VECTOR)
                        .wordInterval()
                        .high())
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"40, 1/8, -4", "101, 2/3, 8", "1000, 0.3, 0", "3000, 0.9, 14", "8448, 1/2, 4"})
    @Tag("system")
    void twinsAgreeAndNeighboursInTheLanesChangeNothing(int bits, String rate, double snrDb) {
        Settings settings = CODED.with(
                "link.info_bits=" + bits, "link.code_rate=" + rate, "link.frame_uses=", "channel.snr_db=" + snrDb);
        Counts vector = Runs.simulate(settings, 60_000, Kernel.VECTOR);
        assertThat(vector.toBytes())
                .isEqualTo(Runs.simulate(settings, 60_000, Kernel.SCALAR).toBytes());

        LdpcCode code = (LdpcCode) settings.layout().code();
        Random random = new Random(1);
        float[] llrs = new float[9 * code.sentBits()];
        double mean = 2 * Math.pow(4, code.rate()) - 2 + 2 * code.rate();
        IntStream.range(0, llrs.length)
                .forEach(i -> llrs[i] = (float) (mean + Math.sqrt(2 * mean) * random.nextGaussian()));
        byte[] together = new byte[2 * bits + Labels.SLACK];
        int iterations = new LdpcDecoder(code, 9, Kernel.VECTOR).decode(together, llrs, 9 * bits, together);
        for (int word = 0; word < 9; word++) {
            byte[] alone = new byte[bits];
            int first = word * bits;
            iterations -= new LdpcDecoder(code, 1, Kernel.VECTOR)
                    .decode(alone, Arrays.copyOfRange(llrs, word * code.sentBits(), llrs.length), bits, alone);
            assertThat(IntStream.range(0, bits))
                    .allMatch(bit -> Labels.bit(alone, bit) == Labels.bit(together, first + bit));
        }
        assertThat(iterations).isZero();
    }

    @Test
    @Tag("system")
    void anySizeAndRateIsDecodedWithoutNoiseOrRefusedWithOneThatIs() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            String size = "link.info_bits="
                    + (trial < 4 ? 40 + trial / 2 * 8408 : (int) (40 * Math.pow(211, random.nextDouble())));
            String rate = trial % 2 == 0
                    ? "0.95"
                    : trial < 4 ? "1/8" : Double.toString(0.125 + 0.825 * Math.sqrt(random.nextDouble()));
            Settings base = CODED.with("channel.snr_db=inf", "link.frame_uses=1");
            Settings settings;
            try {
                settings = base.with(size, "link.code_rate=" + rate);
            } catch (InputException undecodable) {
                refused++;
                settings = base.with(
                        size,
                        "link.code_rate="
                                + undecodable.getMessage().replaceFirst(".*the nearest rate that can is ", ""));
            }
            Counts counts = new Job(settings, Method.MONTE_CARLO)
                    .simulator(Kernel.VECTOR)
                    .run(0, settings.layout().frameUses());
            assertThat(List.of(counts.get(Count.CODE_WORDS), counts.get(Count.DECODED_ERRORS)))
                    .as(size + " " + rate)
                    .containsExactly(1L, 0L);
        }
        assertThat(refused).isBetween(1, 40);
    }

    @Test
    @Tag("system")
    void aWordThatFitsNoFrameIsRefusedWithOneThatDoes() {
        Settings large =
                CODED.with("scheme.tx_antennas=64", "channel.rx_antennas=64", "link.frame_uses=", "scheme.offset=");
        assertThatThrownBy(() -> large.with("link.info_bits=8448"))
                .satisfies(refusal -> assertThat(large.with("link.info_bits="
                                        + refusal.getMessage().replaceFirst(".*the nearest size that fits is ", ""))
                                .layout()
                                .frameUses())
                        .isBetween(450, 512));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "receiver.detector=suboptimal receiver.candidates=1",
                "channel.csi_error_variance=0.01",
                "scheme.type=qsm scheme.tx_antennas=4",
                "scheme.type=vblast scheme.tx_antennas=4 receiver.detector=zf",
                "receiver.csi=ls link.pilot_uses=7 link.pilot_period=32 channel.doppler=0.003"
            })
    @Tag("system")
    void decodedErrorsNeverRiseWithTheSnr(String set) {
        List<Long> wrong = Stream.of("0", "15", "30", "50", "80", "inf")
                .map(snr -> Runs.simulate(
                                CODED.with(set.split(" ")).with("channel.snr_db=" + snr), 60_000, Kernel.VECTOR)
                        .get(Count.CODE_WORD_ERRORS))
                .toList();
        assertThat(wrong).isSortedAccordingTo(Comparator.reverseOrder()).endsWith(0L);
        assertThat(wrong.get(0)).isPositive();
    }

    @Test
    @Tag("system")
    void aPointStopsAtWrongWords() throws Exception {
        try (LocalRunner runner = new LocalRunner(2, Kernel.VECTOR)) {
            Counts counts = PointRun.measure(
                            new Job(CODED.with("channel.snr_db=4.5"), Method.MONTE_CARLO),
                            StopRule.atErrors(200, 100_000_000),
                            runner)
                    .counts();
            assertThat(counts.get(Count.CODE_WORD_ERRORS)).isBetween(200L, 400L);
            assertThat(counts.get(Count.DECODED_ERRORS)).isGreaterThan(2000);
        }
    }

    /** Repeated bits add up, so the waterfall keeps its Eb/N0 below the mother code's rate. */
    @ParameterizedTest
    @ValueSource(strings = {"120/1024", "30/1024"})
    void theLowRatesOfTheMcsTablesRepeatBits(String rate) {
        Settings low = Settings.parse(Runs.BPSK
                + "channel: {rx_antennas: 1, fading: none, ebn0_db: 1.5}\nlink: {fec: ldpc, info_bits: 1000, code_rate: "
                + rate + "}");
        Counts counts = Runs.simulate(low, 20L * low.frameUses(), Kernel.VECTOR);
        assertThat(counts.ber()).isGreaterThan(0.25);
        assertThat(counts.get(Count.CODE_WORD_ERRORS)).isZero();
        assertThat(Runs.simulate(low.with("channel.ebn0_db=-1.5"), 5L * low.frameUses(), Kernel.VECTOR)
                        .ratio(Count.CODE_WORD_ERRORS, Count.CODE_WORDS))
                .isOne();
    }
}
