package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.Levels;
import org.scmlink.link.internal.result.TransportBlocks;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Settings;

class InterferersTest {
    private static final String SM =
            "scheme: {type: sm, tx_antennas: 2, modulation: qpsk}\nchannel: {rx_antennas: 4, snr_db: inf, interferers: 1, sir_db: -10}\nreceiver: {interference: reject}\n";
    private static final String OFDM =
            "link.waveform=ofdm link.sample_rate_hz=2e6 link.subcarriers=64 link.used_subcarriers=48 link.cyclic_prefix=8 ";
    private static final String PILOTS =
            "receiver.csi=ls link.pilot_uses=16 link.pilot_period=64 channel.coherence_uses=128 ";

    private static Settings sm(String assignments) {
        return GeometryTest.with(SM, assignments.replace("OFDM ", OFDM).replace("PILOTS ", PILOTS));
    }

    private static Counts run(Settings settings, long uses, Kernel kernel) {
        return new Job(settings, Method.MONTE_CARLO).simulator(kernel).run(0, uses);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.interferers=3",
                "channel.interferers=2 scheme.type=vblast receiver.detector=mmse",
                "channel.interferers=2 channel.coherence_uses=100 link.sample_rate_hz=1e6 channel.cfo_hz=300",
                "channel.interferers=3 scheme.type=alamouti channel.coherence_uses=2",
                "channel.interferers=2 link.precoding=svd link.array_antennas=3",
                "OFDM channel.interferers=3 channel.profile=tdlc300",
                "OFDM channel.interferers=2 channel.profile=cdl-c channel.doppler_hz=5"
            })
    void rejectionLeavesNoFloorWhereIgnoringDoes(String assignments) {
        Settings settings = sm(assignments);
        assertThat(run(settings, 9600, Kernel.VECTOR).bitErrors()).isZero();
        assertThat(run(settings.with("receiver.interference=ignore"), 9600, Kernel.VECTOR)
                        .ber())
                .isGreaterThan(0.05);
    }

    @Test
    void aStrongInterfererCostsOneBranchOfDiversity() {
        Runs.assertBer(
                Runs.simulate(
                        Runs.BPSK
                                + "channel: {rx_antennas: 3, snr_db: 3, interferers: 1, sir_db: -50}\nreceiver: {interference: reject}",
                        200_000),
                Runs.rayleighBer(3, 2),
                0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PILOTS seed=1",
                "PILOTS receiver.csi=lmmse channel.coherence_uses=1 channel.doppler=2e-4",
                "OFDM receiver.csi=ls channel.profile=tdla30 channel.doppler_hz=100",
                "OFDM receiver.csi=lmmse channel.profile=tdlb100 channel.doppler_hz=100 channel.cfo_hz=100"
            })
    void aCovarianceFromPilotsRemovesMostErrors(String assignments) {
        Settings settings = sm(assignments + " channel.snr_db=20 channel.sir_db=0");
        Counts rejected = run(settings, 50_000, Kernel.VECTOR);
        assertThat(rejected.ber())
                .isLessThan(run(settings.with("receiver.interference=ignore"), 50_000, Kernel.VECTOR)
                                .ber()
                        / 20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel.coherence_uses=5",
                "OFDM channel.profile=cdl-e channel.delay_spread_ns=1000 channel.doppler_hz=300"
            })
    void countsDependNeitherOnTheKernelNorOnWhereARunStarts(String assignments) {
        Settings settings = sm(assignments + " channel.snr_db=6 link.frame_uses=480");
        assertThat(run(settings, 1920, Kernel.VECTOR).bitErrors())
                .isPositive()
                .isEqualTo(run(settings, 960, Kernel.SCALAR).bitErrors()
                        + new Job(settings, Method.MONTE_CARLO)
                                .simulator(Kernel.SCALAR)
                                .run(960, 1920)
                                .bitErrors());
    }

    @Test
    void aScheduledSirIsTheOneThatWasSetFromTheStart() {
        Settings stepped = Settings.parse(
                        SM + "link: {frame_uses: 256}\nschedule: [{at_use: 512, set: {channel.sir_db: 3}}]")
                .with("channel.interferers=5");
        assertThat(Stream.of(
                                stepped,
                                sm("link.frame_uses=256 channel.interferers=5 channel.sir_db=3"),
                                sm("link.frame_uses=256 channel.interferers=5"))
                        .map(settings -> new Job(settings, Method.MONTE_CARLO)
                                .simulator(Kernel.VECTOR)
                                .run(512, 4096)
                                .bitErrors())
                        .distinct())
                .hasSize(2);
    }

    @Test
    void adaptationCountsTheInterference() {
        Settings link = sm(
                "link.fec=ldpc link.harq=incremental link.adapt=true link.frame_uses=512 channel.snr_db=25 channel.sir_db=0");
        TransportBlocks ignored = Runs.blocks(link.with("receiver.interference=ignore"), 150);
        TransportBlocks rejected = Runs.blocks(link, 150);
        assertThat(List.of(ignored, rejected))
                .allSatisfy(blocks -> assertThat(blocks.meanTransmissions()).isLessThan(1.3));
        assertThat(rejected.goodputBitsPerUse()).isGreaterThan(3 * ignored.goodputBitsPerUse());
        assertThat(Levels.of(link).sinrDb()).isCloseTo(-10 * Math.log10(1 + Math.pow(10, -2.5)), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PILOTS link.pilot_uses=4 | too few pilots",
                "scheme.type=dsm receiver.csi=differential | no pilots from which",
                "channel.sir_db= | needs channel.sir_db",
                "channel.interferers=9 | 0 to 8"
            })
    void whatCannotWorkIsRefused(String assignments, String reason) {
        assertThatThrownBy(() -> sm(assignments))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void theoryRefusesThemAndRejectingNoneGetsAWarning() {
        assertThat(Theory.gap(sm("seed=1"))).get().asString().contains("interferers");
        assertThat(Caveats.of(sm("channel.interferers=0")))
                .singleElement()
                .asString()
                .contains("receiver.interference has no effect");
    }

    @Test
    @Tag("system")
    void aLinkThatRejectsChoosesTheLayersThatAreLeftToIt() {
        Settings link = sm(
                "scheme.type=vblast scheme.tx_antennas=4 receiver.detector=mmse-sic link.fec=ldpc link.harq=incremental link.adapt=true link.frame_uses=256 link.precoding=svd link.precoding_csi=reported channel.doppler=1e-5 channel.snr_db=25 channel.sir_db=0");
        assertThat(Runs.blocks(link, 150).goodputBitsPerUse())
                .isGreaterThan(
                        0.85 * Runs.blocks(link.with("link.layers=3"), 150).goodputBitsPerUse());
    }
}
