package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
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
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.sweep.PointRun;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.result.TransportBlocks;
import org.scmlink.link.internal.scenario.Settings;

class FeedbackTest {
    private static final Settings LOOP = Settings.parse(
            "scheme: {type: sm, tx_antennas: 2}\nchannel: {rx_antennas: 1, fading: rayleigh, doppler: 1e-4, snr_db: 14}\nlink: {fec: ldpc, harq: incremental, adapt: true, frame_uses: 256}");

    static Stream<Named<JsonNode>> retransmissions() {
        return Runs.reference("/reference-harq.jsonl");
    }

    static Stream<Named<JsonNode>> steadyChannels() {
        return Runs.reference("/reference-adaptive.jsonl")
                .filter(point -> !point.getName().equals("slow-fading"));
    }

    private static Measurement measure(Settings settings, Method method, long uses, int threads) throws Exception {
        try (LocalRunner runner = new LocalRunner(threads, Kernel.VECTOR)) {
            return PointRun.measure(new Job(settings, method), StopRule.exactly(uses), runner);
        }
    }

    private static TransportBlocks blocks(Settings settings, Method method, long frames) throws Exception {
        return ((Measurement.Counted) measure(settings, method, frames * settings.frameUses(), 2)
                        .result(new Job(settings, method)))
                .link()
                .blocks();
    }

    /** The reference decodes by sum-product: ours may be 0.2 dB behind it, and never 0.1 dB ahead. */
    @ParameterizedTest
    @MethodSource("retransmissions")
    void failureRatiosMatchTheReference(JsonNode point) throws Exception {
        compare(point, 800);
    }

    @ParameterizedTest
    @Tag("system")
    @MethodSource("retransmissions")
    void failureRatiosMatchTheReferenceClosely(JsonNode point) throws Exception {
        compare(point, 10_000);
    }

    private static void compare(JsonNode point, int frames) throws Exception {
        Settings settings = Settings.fromTree(point.path("scenario"));
        for (double shiftDb : new double[] {0.2, -0.1}) {
            TransportBlocks blocks = blocks(
                    settings.with("channel.snr_db=" + (settings.channel().snrDb() + shiftDb)),
                    Method.MONTE_CARLO,
                    frames);
            for (int after = 0; after < 4; after++) {
                double expected = point.path("block_failure_ratios").path(after).asDouble();
                double error = Math.sqrt(Math.max(1e-3, expected * (1 - expected))
                        * (1.0 / blocks.blocks() + 1 / point.path("blocks").asDouble()));
                assertThat(Math.signum(shiftDb) * (blocks.blockFailureRatios().get(after) - expected))
                        .as("after %s, at %s dB", after + 1, shiftDb)
                        .isLessThan(4 * error);
            }
        }
    }

    @ParameterizedTest
    @Tag("system")
    @MethodSource("steadyChannels")
    void goodputComesNearItsCeiling(JsonNode point) throws Exception {
        assertGoodput(point, blocks(Settings.fromTree(point.path("scenario")), Method.MONTE_CARLO, 1000), 0.85);
    }

    @Test
    @Tag("system")
    void goodputFollowsASlowChannel() throws Exception {
        JsonNode point = Runs.reference("/reference-adaptive.jsonl")
                .filter(one -> one.getName().equals("slow-fading"))
                .findFirst()
                .orElseThrow()
                .getPayload();
        assertGoodput(point, blocks(Settings.fromTree(point.path("scenario")), Method.MONTE_CARLO, 15_000), 0.8);
    }

    private static void assertGoodput(JsonNode point, TransportBlocks blocks, double share) {
        assertThat(blocks.goodputBitsPerUse())
                .isBetween(
                        share * point.path("ceiling_at_1_5_db_less").asDouble(),
                        point.path("ceiling").asDouble());
        assertThat(blocks.blockFailureRatios().get(0)).isLessThan(0.125);
    }

    @Test
    void dropsAgreeWithOneLongRun() throws Exception {
        TransportBlocks drops = blocks(LOOP, Method.DROPS, 3000);
        TransportBlocks endless = blocks(LOOP, Method.MONTE_CARLO, 5000);
        assertThat(drops.blocks()).isBetween(2400L, 3000L);
        assertThat(drops.goodputBitsPerUse())
                .isCloseTo(
                        endless.goodputBitsPerUse(),
                        within(Math.hypot(
                                drops.goodputBitsPerUseHigh() - drops.goodputBitsPerUseLow(),
                                endless.goodputBitsPerUseHigh() - endless.goodputBitsPerUseLow())));
        assertThat(List.of(drops, endless))
                .allSatisfy(own -> assertThat(own.blockFailureRatios().get(0)).isBetween(0.07, 0.13));
    }

    @Test
    void countsDependOnNeitherKernelsNorWhereASweepResumes() throws Exception {
        Job job = new Job(LOOP, Method.MONTE_CARLO);
        Counts whole = job.simulator(Kernel.SCALAR).run(0, 20_001);
        Counts parts = job.simulator(Kernel.VECTOR).run(0, 10_240);
        parts.append(job.simulator(Kernel.VECTOR).run(10_240, 20_001));
        assertThat(whole.blocks().failures(1)).isPositive();
        assertThat(Json.write(parts))
                .isEqualTo(Json.write(whole))
                .isEqualTo(Json.write(Json.read(Json.write(whole), Counts.class)))
                .isEqualTo(Json.write(Counts.fromBytes(whole.toBytes())));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.type=qsm",
                "scheme.type=ssk",
                "scheme.type=alamouti",
                "scheme.type=stbc-sm",
                "scheme.uses_per_label=2",
                "scheme.type=vblast receiver.detector=mmse"
            })
    void withoutNoiseEverySchemeClimbsToItsFastestMode(String assignments) throws Exception {
        Settings clean = LOOP.with(
                        "channel.snr_db=inf", "channel.doppler=", "channel.coherence_uses=2", "channel.rx_antennas=2")
                .with(assignments.split(" "));
        TransportBlocks blocks = blocks(clean, Method.MONTE_CARLO, 60);
        assertThat(blocks.meanTransmissions()).isOne();
        assertThat(blocks.modes().get(blocks.modes().size() - 1).share()).isGreaterThan(0.7);
    }

    /** All LLRs are zero there. */
    @Test
    void aDeadChannelDeliversNothing() throws Exception {
        TransportBlocks blocks = blocks(LOOP.with("channel.snr_db=-100"), Method.MONTE_CARLO, 64);
        assertThat(blocks.blocksLost()).isEqualTo(blocks.blocks()).isEqualTo(16);
        assertThat(blocks.goodputBitsPerUse()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "link.fec=conv-1/2 | needs link.fec=ldpc",
                "link.harq_transmissions=9 | from 1 to 8",
                "link.feedback_delay_frames=0 | from 1 to 32",
                "link.adapt=false link.target_bler=0.2 | no effect without link.adapt",
                "channel.ebn0_db=3 | needs one rate",
                "link.frame_uses=4 | lengthen the frame"
            })
    void whatCannotWorkIsRefused(String assignments, String reason) {
        assertThatThrownBy(() -> LOOP.with(assignments.split(" ")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    /** With no signal, k-best decides label 0 with sure LLRs, and all checks hold. */
    @Test
    void aDetectorThatIsStuckDeliversNothing() {
        Settings dead = LOOP.with(
                "link.adapt=false",
                "scheme.type=vblast",
                "scheme.modulation=qpsk",
                "channel.rx_antennas=2",
                "receiver.detector=k-best",
                "receiver.candidates=1",
                "link.info_bits=500",
                "channel.gain_db=-inf");
        assertThat(Runs.blocks(dead, 32).goodputBitsPerUse()).isZero();
    }

    @Test
    void ebn0OfAnAdaptiveLinkIsThatOfItsGoodput() {
        LinkResult result = Runs.result(new Job(LOOP, Method.MONTE_CARLO), 20_000);
        assertThat(result.levels().ebn0Db())
                .isCloseTo(14 - 10 * Math.log10(result.blocks().goodputBitsPerUse()), within(1e-9));
        assertThat(Runs.result(new Job(LOOP.with("channel.snr_db=-100"), Method.MONTE_CARLO), 2000)
                        .levels()
                        .ebn0Db())
                .isNaN();
    }
}
