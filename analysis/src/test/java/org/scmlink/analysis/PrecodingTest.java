package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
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
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.channel.FadingChannel;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.precoding.PrecoderChooser;
import org.scmlink.link.internal.result.TransportBlocks;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.estimator.Estimator;

class PrecodingTest {
    private static final String SM =
            "scheme: {type: sm, tx_antennas: 2, modulation: qpsk}\nchannel: {rx_antennas: 2, snr_db: 8}\nlink: {precoding: norm, array_antennas: 4, frame_uses: 240}";
    private static final List<String> OFDM = List.of(
            "link.waveform=ofdm",
            "link.subcarriers=32",
            "link.used_subcarriers=30",
            "link.sample_rate_hz=1e6",
            "channel.profile=tdlc300");

    private static Settings sm(String assignments) {
        return Settings.parse(SM)
                .with(Arrays.stream(assignments.split(" +"))
                        .flatMap(word -> word.equals("OFDM") ? OFDM.stream() : Stream.of(word))
                        .toArray(String[]::new));
    }

    private static Counts run(Settings settings, long uses) {
        return new Job(settings, Method.MONTE_CARLO).simulator(Kernel.VECTOR).run(0, uses);
    }

    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-steering.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    @Tag("system")
    void berMatchesTheIndependentModel(JsonNode point) {
        Runs.assertBer(
                Runs.simulate(Settings.fromTree(point.path("scenario")), 270_000, Kernel.VECTOR),
                Json.number(point.path("ber")),
                Json.number(point.path("ber_standard_error")));
    }

    @Test
    void beamformingToOneAntennaIsMaximalRatioCombining() {
        Runs.assertBer(
                Runs.simulate(
                        Runs.BPSK + "channel: {rx_antennas: 1, snr_db: 2}\nlink: {precoding: svd, array_antennas: 3}",
                        300_000),
                Runs.rayleighBer(2, 3),
                0);
    }

    @Test
    void selectionOfOneAntennaIsSelectionCombining() {
        double expected = 3 * Runs.rayleighBer(5, 1)
                - 3 * Runs.rayleighBer(5 - 10 * Math.log10(2), 1)
                + Runs.rayleighBer(5 - 10 * Math.log10(3), 1);
        for (String rule : List.of("norm", "distance")) {
            Runs.assertBer(
                    Runs.simulate(
                            Runs.BPSK + "channel: {rx_antennas: 1, snr_db: 5}\nlink: {precoding: " + rule
                                    + ", array_antennas: 3}",
                            300_000),
                    expected,
                    0);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "link.precoding=norm",
                "link.precoding=distance",
                "link.precoding=svd",
                "link.precoding=zf",
                "OFDM link.precoding=svd link.precoding_subcarriers=1",
                "OFDM link.precoding=distance"
            })
    @Tag("system")
    void aReportIsWorthIdealKnowledgeInASlowChannelAndNothingInANewOne(String rule) {
        Settings ideal = sm(rule + " link.sample_rate_hz=1e6 channel.doppler_hz=8");
        Settings reported = ideal.with("link.precoding_csi=reported", "link.feedback_delay_frames=1");
        assertThat(run(reported, 480_000).ber()).isCloseTo(run(ideal, 480_000).ber(), withinPercentage(10));
        if (rule.endsWith("norm") || rule.endsWith("distance")) {
            Counts plain = run(sm(rule + " link.precoding=none channel.coherence_uses=240"), 480_000);
            Runs.assertBer(
                    run(reported.with("channel.doppler_hz=", "channel.coherence_uses=240"), 480_000),
                    plain.ber(),
                    Runs.standardError(plain));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.type=alamouti link.precoding=distance",
                "scheme.type=alamouti link.precoding=zf OFDM channel.delay_spread_ns= channel.profile=flat",
                "scheme.type=qsm link.precoding=svd channel.coherence_uses=100",
                "scheme.type=vblast receiver.detector=mmse-sic link.precoding=zf link.fec=conv-1/2",
                "scheme.type=vblast receiver.detector=sphere link.precoding=svd channel.cfo_hz=50 link.sample_rate_hz=1e6",
                "scheme.uses_per_label=3 link.precoding=norm OFDM",
                "receiver.detector=suboptimal receiver.csi=ls link.pilot_uses=4 link.pilot_period=24 channel.coherence_uses=48 link.precoding=svd",
                "OFDM receiver.csi=lmmse channel.doppler_hz=1 link.precoding=distance link.precoding_csi=reported link.fec=ldpc link.info_bits=200 link.harq=chase",
                "link.precoding=svd channel.amplifier_backoff_db=20 channel.adc_bits=12 channel.iq_gain_db=0.01",
                "OFDM link.precoding=norm channel.amplifier_backoff_db=25 receiver.csi=ls channel.doppler_hz=1 link.precoding_csi=reported"
            })
    void withoutNoiseNothingIsWrongAndBothKernelsAgree(String assignments) {
        Settings noisy = sm(assignments);
        long uses = 6L * noisy.frameUses();
        assertThat(new Job(noisy, Method.MONTE_CARLO)
                        .simulator(Kernel.SCALAR)
                        .run(0, uses)
                        .toBytes())
                .isEqualTo(run(noisy, uses).toBytes());
        Counts clean = run(noisy.with("channel.snr_db=inf"), uses);
        assertThat(clean.bits()).isPositive();
        assertThat(clean.ber()).isLessThanOrEqualTo(noisy.receiver().isCsiGiven() ? 0 : 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"svd", "zf", "distance", "norm"})
    void aSingularChannelGivesNoNaN(String rule) {
        for (String channel : List.of("channel.fading=none", "channel.gain_db=-inf", "channel.rx_correlation=1")) {
            Settings settings = sm("link.precoding=" + rule + " " + channel);
            new Job(settings, Method.MONTE_CARLO)
                    .simulator(Kernel.VECTOR, (sent, received, through, receiver) -> {
                        double energy = 0;
                        for (float part : sent.samples) {
                            energy += part * part;
                        }
                        assertThat(energy / settings.frameUses()).isCloseTo(1, within(0.2));
                    })
                    .run(0, 240);
        }
    }

    @Test
    void dropsAndStretchesRepeat() {
        Settings settings = sm("link.precoding=svd link.precoding_csi=reported channel.doppler=1e-4");
        Job.Simulator simulator = new Job(settings, Method.MONTE_CARLO).simulator(Kernel.VECTOR);
        simulator.run(0, 2400);
        assertThat(new Job(settings, Method.MONTE_CARLO)
                        .simulator(Kernel.VECTOR)
                        .run(2400, 4800)
                        .toBytes())
                .isEqualTo(simulator.run(2400, 4800).toBytes());
        Job drops = new Job(settings, Method.DROPS);
        assertThat(drops.simulator(Kernel.VECTOR).run(0, 2 * drops.chunkUses()).get(Count.FRAMES))
                .isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "link.array_antennas=1 | at least the scheme's 2",
                "link.precoding=svd channel.rx_antennas=1 | a receive antenna for each",
                "link.precoding=zf channel.rx_antennas=3 | as many receive antennas",
                "link.precoding=distance scheme.tx_antennas=16 link.array_antennas=32 | the limit is 100000",
                "link.precoding=distance scheme.type=vblast scheme.modulation=256qam | the limit is 12 bits",
                "link.precoding_subcarriers=4 | no effect on a single carrier",
                "OFDM link.precoding=zf link.precoding_subcarriers=4 | zf inverts each subcarrier",
                "OFDM scheme.type=alamouti link.precoding_subcarriers=3 | whole labels",
                "link.layers=1 | unless vblast adapts",
                "link.precoding=none link.array_antennas=4 | has no effect",
                "link.feedback_delay_frames=2 | has no effect",
                "scheme.type=alamouti receiver.csi=differential | knows no channel"
            })
    void whatCannotWorkIsRefused(String assignments, String reason) {
        assertThatThrownBy(() -> sm(assignments))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void theoryAndTheLibraryRefuseIt() {
        assertThat(Theory.gap(Settings.parse(SM))).get().asString().contains("precoding");
        assertThat(ImportanceSampler.gap(Settings.parse(SM))).get().asString().contains("precoding");
        assertThatThrownBy(() -> new FadingChannel(Scenario.parse(SM), Kernel.AUTO))
                .hasMessageContaining("precoding");
    }

    private static TransportBlocks adaptive(double snrDb, String layers) {
        return Runs.blocks(Settings.parse("""
    scheme: {type: vblast, tx_antennas: 4, modulation: qpsk}
    channel: {rx_antennas: 4, doppler: 1e-5, tx_correlation: 0.5}
    receiver: {detector: mmse}
    link: {precoding: svd, precoding_csi: reported, fec: ldpc, harq: incremental, adapt: true, frame_uses: 512}
    """).with("channel.snr_db=" + snrDb, "link.layers=" + layers), 500);
    }

    @Tag("system")
    @ParameterizedTest
    @ValueSource(doubles = {-6, 0, 6, 12, 18, 24, 30})
    void rankAdaptationKeepsUpWithTheBestFixedRank(double snrDb) {
        double best = IntStream.rangeClosed(1, 4)
                .mapToDouble(layers -> adaptive(snrDb, "" + layers).goodputBitsPerUse())
                .max()
                .orElseThrow();
        assertThat(adaptive(snrDb, "").goodputBitsPerUse()).isGreaterThan(0.93 * best);
    }

    @Test
    void aWeakLinkSendsFewLayersAndAStrongOneMany() {
        ToDoubleFunction<TransportBlocks> layers = blocks -> blocks.modes().stream()
                .mapToDouble(mode -> mode.share() * mode.layers())
                .sum();
        assertThat(layers.applyAsDouble(adaptive(-8, ""))).isLessThan(1.5);
        assertThat(layers.applyAsDouble(adaptive(30, ""))).isGreaterThan(2.8);
    }

    @Test
    void selectionByDistanceIsThatOfAFullSearchWhereThereAreManyDifferences() {
        Settings settings =
                sm("scheme.modulation=64qam link.array_antennas=5 link.precoding=distance channel.tx_correlation=0.99");
        FrameFormat format = settings.format();
        Paths paths = Paths.of(settings.channel(), Kernel.SCALAR);
        float[] csi = Tiles.allocate(10, 64);
        paths.foresee(0, 64, csi);
        Estimator estimate = Receivers.givenEstimate(settings);
        estimate.prepare(0, 64, csi, csi);
        float[] w = new float[64 * 20];
        new PrecoderChooser(settings.precoding(), format.precoders(), 2, settings.alphabet())
                .chooseAll(estimate, 0, 64, w);
        float[] h = new float[20];
        for (int use = 0; use < 64; use++) {
            paths.trueMatrix(0, use, false, h, 0);
            double best = 0;
            double chosen = 0;
            for (int a = 0; a < 5; a++) {
                for (int b = a + 1; b < 5; b++) {
                    double least = leastDistance(settings, h, a, b);
                    best = Math.max(best, least);
                    chosen = w[20 * use + 4 * a] != 0 && w[20 * use + 4 * b + 2] != 0 ? least : chosen;
                }
            }
            assertThat(chosen).isCloseTo(best, withinPercentage(1e-3));
        }
    }

    private static double leastDistance(Settings settings, float[] h, int a, int b) {
        float[] pair = Arrays.copyOfRange(h, 4 * a, 4 * a + 8);
        System.arraycopy(h, 4 * b, pair, 4, 4);
        double[][] arriving = new double[128][4];
        double[] x = new double[4];
        double least = Double.POSITIVE_INFINITY;
        for (int label = 0; label < 128; label++) {
            settings.alphabet().vector(label, x);
            new MatrixList("", 2, 2, pair).multiply(0, x, arriving[label]);
            for (int other = 0; other < label; other++) {
                least = Math.min(least, MathArrays.distance(arriving[label], arriving[other]));
            }
        }
        return least;
    }
}
