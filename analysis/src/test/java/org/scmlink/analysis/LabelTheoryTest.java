package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

/** Theory and importance sampling for labels over several uses. */
class LabelTheoryTest {
    private static final Settings ALAMOUTI = Settings.parse(
            "scheme: {type: alamouti, modulation: bpsk}\nchannel: {rx_antennas: 1, coherence_uses: 2, snr_db: 10}");

    private static JsonNode weighted(Settings settings) throws Exception {
        Job job = new Job(settings, Method.IMPORTANCE);
        return Json.tree(new Measurement(job.simulator(Kernel.VECTOR).run(0, 16_384), 1, "").result(job));
    }

    @Test
    void alamoutisBoundIsThatOfTwoBranches() {
        // One wrong symbol, or both, which lie twice as far away.
        double expected = Runs.rayleighBer(10 - 10 * Math.log10(2), 2) + Runs.rayleighBer(10, 2);
        assertThat(Theory.beside(ALAMOUTI).berUnion()).isCloseTo(expected, withinPercentage(0.01));
    }

    @Test
    void importanceSamplingFindsAlamoutisRareErrors() throws Exception {
        assertThat(Json.number(weighted(ALAMOUTI.with("channel.snr_db=50")).path("ber")))
                .isCloseTo(Runs.rayleighBer(50 - 10 * Math.log10(2), 2), withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.type=stbc-sm scheme.modulation=qpsk channel.fading=rician channel.tx_correlation=0.5 channel.rx_antennas=2 channel.snr_db=14",
                "scheme.type=dsm scheme.tx_antennas=3 scheme.modulation=qpsk channel.coherence_uses=3 link.frame_uses= channel.tx_correlation=0.7 channel.rx_antennas=3",
                "scheme.type=gsm scheme.tx_antennas=1 scheme.uses_per_label=4 scheme.active_antennas=2 channel.coherence_uses=1 channel.rx_antennas=2",
                "channel.coherence_uses=1 channel.snr_db=16"
            })
    void bothAgreeWithASimulation(String assignments) throws Exception {
        Settings settings = ALAMOUTI.with(assignments.split(" "));
        Counts counts = Runs.simulate(settings, 1_200_000, Kernel.VECTOR);
        JsonNode rare = weighted(settings);
        double ber = Json.number(rare.path("ber"));
        Runs.assertBer(counts, ber, (Json.number(rare.path("ber_high")) - ber) / 1.96);
        assertThat(Theory.beside(settings).berUnion()).isBetween(0.97 * ber, 2 * ber);
    }

    @Test
    void capacityCountsBitsInAUse() {
        // Alamouti's code makes two plain links with two branches, each at half the power.
        Theory.Result code = Theory.analyze(ALAMOUTI.with("channel.snr_db=0"), 40_000, Kernel.VECTOR);
        Theory.Result plain = Theory.analyze(
                Settings.parse(Runs.BPSK + "channel: {rx_antennas: 2, snr_db: -3.0103}"), 40_000, Kernel.VECTOR);
        assertThat(code.capacity())
                .isCloseTo(
                        plain.capacity(),
                        within(4 * Math.hypot(code.capacityStandardError(), plain.capacityStandardError())));
        assertThat(code.capacityLowerBound()).isLessThan(code.capacity());
        assertThat(code.bitsPerUse()).isEqualTo(1);
    }

    @Test
    void aChannelThatChangesInBetweenIsRefused() {
        assertThat(Theory.gap(ALAMOUTI.with("channel.coherence_uses=3")))
                .get()
                .asString()
                .contains("neither holds");
        assertThat(Theory.gap(ALAMOUTI.with("channel.coherence_uses=1", "channel.doppler=0.01")))
                .get()
                .asString()
                .contains("neither holds");
    }
}
