package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.design.Appraisal;
import org.scmlink.analysis.internal.design.Constraints;
import org.scmlink.analysis.internal.design.Designer;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.ScenarioYaml;
import org.scmlink.link.internal.scenario.Settings;

class GeometryTest {
    static final String OFDM = "link: {waveform: ofdm, sample_rate_hz: 1e6, subcarriers: 16, cyclic_prefix: 4}\n";
    private static final String CDL =
            "scheme: {type: vblast, tx_antennas: 4, modulation: qpsk}\nchannel: {rx_antennas: 2, profile: cdl-a}\n"
                    + OFDM;
    private static final String RICIAN =
            "scheme: {type: scm, tx_antennas: 4, spatial_bits: 2, modulation: qpsk}\nchannel: {rx_antennas: 2, fading: rician}\n";

    static Settings with(String scenario, String assignments) {
        return Settings.parse(scenario).with(assignments.split(" +"));
    }

    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-geometry.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    void berMatchesTheIndependentModel(JsonNode point) {
        Runs.assertBer(
                Runs.simulate(Settings.fromTree(point.path("scenario")), 160_000, Kernel.VECTOR),
                Json.number(point.path("ber")),
                Json.number(point.path("ber_standard_error")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.profile=cdl-b channel.tx_bearing_deg=30 channel.tx_element=3gpp channel.tx_rows=2",
                "channel.profile=cdl-d channel.tx_bearing_deg=-20 channel.tx_polarization=cross channel.rx_polarization=cross channel.rx_element=3gpp",
                "channel.profile=tdl-d channel.tx_bearing_deg=15 channel.rx_bearing_deg=100 channel.tx_correlation=0.5",
                "channel.profile=flat channel.fading=rician channel.tx_bearing_deg=15 channel.rx_bearing_deg=140 channel.tx_correlation=0.5 channel.rx_correlation=0.7"
            })
    void theStatedReceivedSnrIsTheOneThatArrives(String assignments) {
        Settings settings = with(CDL, "scheme.type=vectors scheme.vectors=[[1,1j,1,0],[0,1,0.5j,-1]] " + assignments);
        Paths paths = Paths.of(settings.channel(), Kernel.VECTOR);
        float[] h = new float[16];
        double[] x = new double[8];
        SummaryStatistics power = new SummaryStatistics();
        for (int symbol = 0; symbol < 3000; symbol++) {
            paths.trueMatrix(16L * symbol, 3, false, h, 0);
            settings.alphabet().vector(symbol % 2, x);
            double[] y = new double[4];
            new MatrixList("", 2, 4, h).multiply(0, x, y);
            power.addValue(Arrays.stream(y).map(part -> part * part).sum() / 2);
        }
        assertThat(Math.pow(10, (settings.receivedSnrDb() - 20) / 10))
                .isCloseTo(power.getMean(), within(4 * power.getStandardDeviation() / Math.sqrt(3000)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel.k_factor=1e6", "channel.k_factor=1e6 channel.tx_rows=2"})
    void aLineOfSightIsTheProductOfBothEndsPhases(String assignments) {
        Settings settings = with(
                RICIAN, "channel.tx_bearing_deg=30 channel.rx_bearing_deg=90 channel.rx_spacing=0.1 " + assignments);
        float[] h = new float[16];
        Paths.of(settings.channel(), Kernel.VECTOR).trueMatrix(0, 5, false, h, 0);
        for (int entry = 0; entry < 8; entry++) {
            double cycles = -0.25 * (entry / 2 % (assignments.contains("rows") ? 2 : 4)) + 0.1 * (entry % 2);
            assertThat(new Complex(h[2 * entry], h[2 * entry + 1])
                            .subtract(new Complex(0, 2 * Math.PI * cycles).exp())
                            .abs())
                    .isLessThan(0.005);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "profile: cdl-a, tx_rows: 3 | do not fill",
                "profile: cdl-a, tx_rows: 4, tx_polarization: cross | crossed pairs",
                "profile: cdl-a, rx_antennas: 3, rx_polarization: cross | two antennas at each place",
                "profile: cdl-c, tx_correlation: 0.5 | cannot apply to a CDL channel",
                "profile: cdl-c, mimo_correlation: high | cannot apply to a CDL channel",
                "profile: tdl-c, tx_spacing: 2 | needs a channel with geometry",
                "fading: nakagami, m: 2, rx_bearing_deg: 10 | needs a channel with geometry",
                "fading: rician, tx_element: 3gpp | needs the rays",
                "profile: tdl-d, travel_deg: 90 | needs the rays"
            })
    void whatHasNoGeometryRefusesIt(String channel, String reason) {
        assertThatThrownBy(
                        () -> Settings.parse("scheme: {type: sm, tx_antennas: 4}\nchannel: {" + channel + "}\n" + OFDM))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void theoryRefusesASteeredLineOfSightAndAnIdleKeyGetsAWarning() {
        Settings steered = with(RICIAN, "channel.tx_bearing_deg=20");
        assertThat(List.of(Theory.gap(steered), ImportanceSampler.gap(steered)))
                .allSatisfy(gap -> assertThat(gap).get().asString().contains("off broadside"));
        Settings wide = with(RICIAN, "channel.tx_spacing=4");
        assertThat(Theory.gap(wide)).isEmpty();
        assertThat(Caveats.of(wide)).singleElement().asString().contains("tx_spacing has no effect");
    }

    @Test
    @Tag("system")
    void aCodebookDesignedForClustersIsBetterThereBySimulation() {
        Settings start = with(
                CDL,
                "scheme.type=scm scheme.tx_antennas=5 scheme.spatial_bits=2 channel.profile=cdl-d channel.snr_db=18");
        Designer.Found found = new Designer(Map.of("cdl", start), new Constraints(false, 1, 5), 1e-2)
                .search((steps, best) -> steps < 400);
        Counts designed = Runs.simulate(Appraisal.withCodebook(start, found.codebook()), 40_000, Kernel.VECTOR);
        assertThat(designed.interval().high())
                .isLessThan(
                        Runs.simulate(start, 40_000, Kernel.VECTOR).interval().low());
    }

    @Test
    void theDefaultArraysDoNotKeepALinkFromChangingItsFading() {
        Settings rician = Settings.parse(
                RICIAN
                        + "schedule: [{at_use: 1e4, set: {channel.fading: rayleigh}}, {at_use: 2e4, set: {channel.fading: rician}}]");
        assertThat(rician.schedule().size()).isEqualTo(2);
        assertThat(ScenarioYaml.explained(rician)).contains("# tx_bearing_deg:").doesNotContain("tx_bearing_deg: 0");
    }
}
