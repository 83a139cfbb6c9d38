package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Settings;

class OfdmTest {
    private static final Settings BPSK = Settings.parse(Runs.BPSK + """
   channel: {rx_antennas: 2, snr_db: 8, profile: eva}
   link: {waveform: ofdm, sample_rate_hz: 7.68 MHz, subcarriers: 128, used_subcarriers: 72, cyclic_prefix: 40}
   """);
    private static final Settings MOVING =
            BPSK.with("scheme.tx_antennas=4", "scheme.modulation=qpsk", "channel.doppler_hz=500", "link.frame_uses=");

    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-wideband.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    void matchesAnIndependentModel(JsonNode point) {
        Runs.assertBer(
                Runs.simulate(Settings.fromTree(point.path("scenario")), 2_000_000, Kernel.VECTOR),
                Json.number(point.path("ber")),
                Json.number(point.path("ber_standard_error")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel.profile=eva", "channel.profile=flat", "link.subcarriers=1536"})
    void pathsInsideThePrefixGiveTheFlatClosedForm(String change) {
        Runs.assertBer(Runs.simulate(BPSK.with(change), 500_000, Kernel.VECTOR), Runs.rayleighBer(8, 2), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"receiver.csi=given", "receiver.csi=ls", "receiver.csi=lmmse"})
    void countsDependNeitherOnKernelsNorOnWhereAStretchStarts(String csi) {
        Settings settings = MOVING.with(
                csi,
                "link.cyclic_prefix=4",
                "channel.cfo_hz=900",
                "channel.phase_noise_hz=20",
                "channel.mimo_correlation=medium",
                "link.frame_uses=");
        long frame = settings.layout().frameUses();
        Counts parts =
                new Job(settings, Method.MONTE_CARLO).simulator(Kernel.SCALAR).run(0, frame);
        Counts rest =
                new Job(settings, Method.MONTE_CARLO).simulator(Kernel.SCALAR).run(frame, 2 * frame + 100);
        assertThat(parts.bitErrors() + rest.bitErrors())
                .isPositive()
                .isEqualTo(new Job(settings, Method.MONTE_CARLO)
                        .simulator(Kernel.VECTOR)
                        .run(0, 2 * frame + 100)
                        .bitErrors());
    }

    @Test
    void theIntervalDoesNotDependOnChunksThoughTheSpeedChanges() {
        Settings settings =
                MOVING.with("channel.doppler_hz=5", "schedule=[{at_use: 1e4, set: {channel.doppler_hz: 900}}]");
        assertThat(Runs.simulate(settings, 300_000, Kernel.VECTOR).interval())
                .isEqualTo(new Job(settings, Method.MONTE_CARLO)
                        .simulator(Kernel.VECTOR)
                        .run(0, 300_000)
                        .interval());
    }

    @Test
    void aTenthOfASpacingCostsLmmseUnderOneDecibel() {
        Settings clean = MOVING.with("receiver.csi=lmmse", "channel.snr_db=16", "link.frame_uses=");
        double without = Runs.simulate(clean, 1_000_000, Kernel.VECTOR).ber();
        assertThat(without).isBetween(5e-3, 2e-2);
        assertThat(Runs.simulate(clean.with("channel.cfo_hz=6 kHz", "channel.snr_db=17"), 1_000_000, Kernel.VECTOR)
                        .ber())
                .isLessThan(without);
    }

    @Test
    void estimatorsRankAsTheyShouldAndKnowTheirOwnError() {
        List<Double> bers = new ArrayList<>();
        for (String csi : List.of("ls", "lmmse")) {
            Settings settings = MOVING.with("receiver.csi=" + csi, "channel.snr_db=15", "link.frame_uses=");
            Counts counts = Runs.simulate(settings, 1_000_000, Kernel.VECTOR);
            bers.add(counts.ber());
            assertThat(counts.estimateMse()
                            / Receivers.estimator(settings, Kernel.VECTOR)
                                    .confidence()
                                    .errorVariance())
                    .isBetween(0.5, 1.3);
        }
        assertThat(bers.get(0)).isGreaterThan(bers.get(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.type=qsm",
                "scheme.type=vblast receiver.detector=mmse",
                "link.fec=conv-1/2",
                "link.fec=ldpc link.info_bits=500 receiver.csi=lmmse",
                "channel.profile=tdl-d receiver.csi=ls",
                "channel.doppler_hz= channel.coherence_uses=inf receiver.csi=lmmse channel.cfo_hz=-2e4"
            })
    void everythingCrossesACleanChannel(String changes) {
        Counts counts = Runs.simulate(
                MOVING.with((changes.contains("doppler_hz") ? changes : "channel.doppler_hz=20 " + changes)
                        .concat(" channel.snr_db=inf channel.rx_antennas=6 link.frame_uses=")
                        .split(" ")),
                30_000,
                Kernel.VECTOR);
        assertThat(counts.bits()).isPositive();
        assertThat(counts.bitErrors()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "link.waveform=single-carrier|link.waveform=ofdm",
                "link.sample_rate_hz=|needs link.sample_rate_hz",
                "channel.doppler=0.01|give channel.doppler_hz",
                "channel.coherence_uses=100|whole OFDM symbols",
                "channel.speed_kmh=3|needs channel.carrier_hz",
                "channel.fading=rician|must be rayleigh",
                "link.used_subcarriers=71|must be even",
                "receiver.csi=ls|without pilots",
                "channel.rx_correlation=[[1,2],[2,1]]|semidefinite",
                "channel.rx_correlation=[[1,0.5j],[0.5j,1]]|Hermitian"
            })
    void whatCannotWorkIsRefused(String change, String reason) {
        assertThatThrownBy(() -> BPSK.with(change))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void theoryAndImportanceSamplingAreRefusedAndALateEchoIsNamed() {
        assertThat(Theory.gap(BPSK)).get().asString().contains("OFDM");
        assertThat(ImportanceSampler.gap(BPSK)).isPresent();
        assertThat(Caveats.of(BPSK)).isEmpty();
        assertThat(Caveats.of(BPSK.with("link.cyclic_prefix=9")))
                .singleElement()
                .asString()
                .contains("passes the cyclic prefix");
    }

    @ParameterizedTest
    @ValueSource(strings = {"coherence_uses: 1", "coherence_uses: 10", "doppler_hz: 1e4"})
    void aKnownPhaseCostsASingleCarrierNothing(String motion) {
        Runs.assertBer(
                Runs.simulate(
                        Runs.BPSK
                                + "link: {sample_rate_hz: 1e6}\nchannel: {rx_antennas: 2, snr_db: 5, cfo_hz: 1e4, phase_noise_hz: 1e3, "
                                + motion + "}",
                        1_000_000),
                Runs.rayleighBer(5, 2),
                0);
    }
}
