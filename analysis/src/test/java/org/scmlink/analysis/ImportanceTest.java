package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.ErrorMeasure;
import org.scmlink.analysis.internal.sweep.PointRun;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Target;
import org.scmlink.analysis.internal.sweep.TargetSearch;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

class ImportanceTest {
    private static ErrorMeasure.Reading weigh(Settings settings, StopRule rule) throws Exception {
        Job job = new Job(settings, Method.IMPORTANCE);
        try (LocalRunner runner = new LocalRunner(2, Kernel.VECTOR)) {
            return ErrorMeasure.SCORES.read(
                    job, PointRun.measure(job, rule, runner).counts());
        }
    }

    private static void assertBer(Settings settings, double expected, double itsStandardError) throws Exception {
        ErrorMeasure.Reading reading = weigh(settings, StopRule.atPrecision(0.01, 10_000_000));
        assertThat(reading.high()).isLessThanOrEqualTo(1.01 * reading.ratio());
        assertThat(reading.ratio())
                .isCloseTo(expected, within(4 * Math.hypot((reading.high() - reading.low()) / 3.92, itsStandardError)));
    }

    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-rare.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    void berMatchesTheIndependentModel(JsonNode point) throws Exception {
        assertBer(
                Settings.fromTree(point.path("scenario")),
                point.path("ber").asDouble(),
                point.path("ber_standard_error").asDouble());
    }

    @ParameterizedTest
    @CsvSource({
        "none, 1, 0",
        "none, 1, 13",
        "none, 1, 18.3",
        "none, 1, 27",
        "rayleigh, 1, 100",
        "rayleigh, 3, 100",
        "rayleigh, 4, 75",
        "rayleigh, 16, 16"
    })
    void closedFormsHoldFarDown(String fading, int antennas, double snrDb) throws Exception {
        assertBer(
                Settings.parse(Runs.BPSK
                        + "channel: {fading: %s, rx_antennas: %d, snr_db: %s}".formatted(fading, antennas, snrDb)),
                fading.equals("none")
                        ? Runs.q(Math.sqrt(2 * Math.pow(10, snrDb / 10)))
                        : Runs.rayleighBer(snrDb, antennas),
                0);
    }

    /** By 60 dB the curve has its final slope, so any bend beyond would be the rounding of floats. */
    @Test
    void theHighestSnrStillLiesOnTheCurve() throws Exception {
        Settings strong = Settings.of(Scenario.builtIn()
                .with(
                        "channel.k_factor=2",
                        "channel.rx_correlation=0.9",
                        "channel.tx_correlation=0.9",
                        "channel.snr_db=70"));
        double highest = ImportanceSampler.highestSnrDb(strong);
        ErrorMeasure.Reading safe = weigh(strong, StopRule.atPrecision(0.01, 10_000_000));
        double fall = Math.pow(10, -4 * (highest - 70) / 10);
        assertThat(highest).isBetween(90.0, 100.0);
        assertBer(
                strong.with("channel.snr_db=" + highest),
                safe.ratio() * fall,
                (safe.high() - safe.low()) / 3.92 * fall);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme: {type: vblast, tx_antennas: 3, modulation: qpsk}\nchannel: {fading: rician, k_factor: 2, tx_correlation: 0.7, rx_correlation: 0.4, correlate_mean: false, snr_db: 14}",
                "scheme: {type: vectors, vectors: [[1, 0], [0.7+0.7j, -1j], [0, 0], [1j, 2]]}\nchannel: {fading: none, rx_antennas: 2, tx_correlation: 0.2, snr_db: 6}",
                "scheme: {type: sm, tx_antennas: 2, modulation: 8psk}\nchannel: {tx_correlation: 1, rx_correlation: 1, coherence_uses: 8, snr_db: 15}"
            })
    void bothMethodsAgreeWhereBothReach(String scenario) throws Exception {
        Counts plain = Runs.simulate(scenario, 2_000_000);
        assertBer(Settings.parse(scenario), plain.ber(), Runs.standardError(plain));
    }

    @ParameterizedTest
    @CsvSource({"0, 200", "0.05, 1000000"})
    @Tag("system")
    void intervalsCoverTheExactBer(double precision, long uses) throws Exception {
        double exact = Runs.rayleighBer(40, 3);
        int covering = 0;
        for (int seed = 0; seed < 400; seed++) {
            ErrorMeasure.Reading reading = weigh(
                    Settings.parse(Runs.BPSK + "seed: " + seed + "\nchannel: {rx_antennas: 3, snr_db: 40}"),
                    StopRule.atPrecision(precision, uses));
            covering += reading.low() <= exact && exact <= reading.high() ? 1 : 0;
        }
        assertThat(covering).isBetween(368, 398);
    }

    @ParameterizedTest
    @CsvSource({
        "channel.snr_db=101, 32-bit",
        "channel.snr_db=inf, 32-bit",
        "channel.csi_error_variance=0.01, CSI error",
        "link.fec=conv-1/2, FEC",
        "receiver.detector=suboptimal, suboptimal",
        "channel.fading=nakagami channel.m=2, not Gaussian",
        "channel.coherence_uses=inf, drawn once",
        "channel.doppler_hz=0 link.sample_rate_hz=1e6, drawn once",
        "scheme.modulation=1024qam, 4096"
    })
    void whereItIsNotValidItSaysWhy(String set, String reason) {
        assertThat(ImportanceSampler.gap(Settings.of(Scenario.builtIn().with(set.split(" ")))))
                .get()
                .asString()
                .contains(reason);
    }

    private static Target.Answer search(String scenario, Target target) throws Exception {
        try (LocalRunner runner = new LocalRunner(2, Kernel.VECTOR)) {
            return new TargetSearch(target, Settings.parse(scenario), runner, snrDb -> {}).run();
        }
    }

    @ParameterizedTest
    @CsvSource({"IMPORTANCE, 2, 42", "IMPORTANCE, 1, -8", "MONTE_CARLO, 2, 9"})
    @Tag("system")
    void theSnrForATargetIsThatOfTheClosedForm(Method method, int antennas, double snrDb) throws Exception {
        int covering = 0;
        for (int seed = 0; seed < 30; seed++) {
            Target.Answer answer = search(
                    Runs.BPSK + "seed: " + seed + "\nchannel: {rx_antennas: " + antennas + "}",
                    new Target(Runs.rayleighBer(snrDb, antennas), false, 0.2, 100_000_000, method));
            assertThat(answer.high() - answer.low()).isBetween(0.0, 0.4);
            assertThat(answer.snrDb()).isCloseTo(snrDb, within(0.41));
            covering += answer.low() <= snrDb && snrDb <= answer.high() ? 1 : 0;
        }
        assertThat(covering).isGreaterThanOrEqualTo(25);
    }

    @Test
    void anAnswerCarriesTheWarningsOfItsMeasurement() throws Exception {
        assertThat(search("link: {fec: conv-1/2, frame_uses: 16}", new Target(0.1, true, 1, 1_000_000, null))
                        .warnings())
                .anyMatch(warning -> warning.contains("the true Eb/N0"));
    }

    @Test
    void aFloorOrATargetOutOfReachIsReportedAsSuch() throws Exception {
        Target.Answer floor = search(
                "channel: {rx_antennas: 2, csi_error_variance: 0.01}",
                new Target(1e-12, false, 0.1, 1_000_000_000, null));
        assertThat(floor.snrDb()).isNaN();
        assertThat(floor.reason()).contains("floor");
        assertThat(floor.uses()).isLessThan(2_000_000);
        assertThat(search("seed: 1", new Target(1e-12, false, 0.1, 200_000, Method.MONTE_CARLO))
                        .reason())
                .contains("--max-uses");
    }
}
