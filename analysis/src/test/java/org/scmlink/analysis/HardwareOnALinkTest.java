package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.link.internal.scenario.Settings;

/** The radio's hardware on a link. */
class HardwareOnALinkTest {
    private static final Settings BPSK =
            Settings.parse(Runs.BPSK + "channel: {rx_antennas: 2, fading: rayleigh, snr_db: 6}");

    @ParameterizedTest
    @ValueSource(strings = {"link.waveform=single-carrier", "link.waveform=ofdm"})
    void aCutPathLeavesOneBranchAtItsGain(String waveform) {
        Settings weighed = Settings.parse(
                BPSK.with(waveform, "channel.gain_db=[[-inf],[-3]]").toJson());
        Runs.assertBer(Runs.simulate(weighed, 400_000, Kernel.VECTOR), Runs.rayleighBer(3, 1), 0);
        assertThat(weighed.receivedSnrDb()).isCloseTo(3 - 10 * Math.log10(2), within(1e-9));
    }

    /** A symbol of constant size only shrinks. */
    @Test
    void anAmplifierAtNoBackoffCostsBpskItsCompression() {
        Runs.assertBer(
                Runs.simulate(BPSK.with("channel.amplifier_backoff_db=0"), 400_000, Kernel.VECTOR),
                Runs.rayleighBer(6 - 5 * Math.log10(2), 2),
                0);
    }

    @Test
    void ofdmThroughAllStagesCountsAlikeInAnyChunksAndOnBothKernels() {
        Settings all = BPSK.with(
                "link.waveform=ofdm",
                "link.sample_rate_hz=1e6",
                "link.used_subcarriers=48",
                "link.cyclic_prefix=2",
                "channel.profile=etu",
                "channel.amplifier_backoff_db=1",
                "channel.iq_phase_deg=9",
                "channel.adc_bits=3",
                "channel.cfo_rate_hz_per_s=1e3");
        assertThat(new Job(all, Method.MONTE_CARLO)
                        .simulator(Kernel.SCALAR)
                        .run(0, 70_000)
                        .toBytes())
                .isEqualTo(Runs.simulate(all, 70_000, Kernel.VECTOR).toBytes());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.gain_db",
                "channel.amplifier_backoff_db",
                "channel.iq_gain_db",
                "channel.iq_phase_deg",
                "channel.adc_bits"
            })
    void theoryAndImportanceSamplingRefuseEachStage(String key) {
        Settings impaired = BPSK.with(key + "=3");
        assertThat(List.of(Theory.gap(impaired), ImportanceSampler.gap(impaired)))
                .allSatisfy(gap -> assertThat(gap).get().asString().contains(key));
    }
}
