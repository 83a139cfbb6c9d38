package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

class ClosedFormTest {
    private static void assertOnBothKernels(String scenario, double expected) {
        Runs.assertBer(Runs.simulate(scenario, 4_000_000), expected, 0);
        Runs.assertBer(Runs.simulate(Settings.parse(scenario), 500_000, Kernel.SCALAR), expected, 0);
    }

    @Test
    void bpskInAwgn() {
        assertOnBothKernels(
                Runs.BPSK + "channel: {fading: none, rx_antennas: 1, snr_db: 6}",
                Runs.q(Math.sqrt(2 * Math.pow(10, 0.6))));
    }

    @Test
    void qam16InAwgn() {
        double d = Math.sqrt(10 / 5.0);
        assertOnBothKernels(
                "scheme: {type: sm, tx_antennas: 1}\nchannel: {fading: none, rx_antennas: 1, snr_db: 10}",
                (3 * Runs.q(d) + 2 * Runs.q(3 * d) - Runs.q(5 * d)) / 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void bpskInRayleighFading(int antennas) {
        assertOnBothKernels(
                Runs.BPSK + "channel: {snr_db: 4, rx_antennas: " + antennas + "}", Runs.rayleighBer(4, antennas));
    }

    @Test
    void dopplerKeepsTheRayleighBer() {
        Runs.assertBer(
                Runs.simulate(Runs.BPSK + "channel: {snr_db: 10, rx_antennas: 1, doppler: 0.01}", 4_000_000),
                Runs.rayleighBer(10, 1),
                0);
    }

    @Test
    void extremeSnrsAndArraysStayRight() {
        assertOnBothKernels(Runs.BPSK + "channel: {snr_db: -50, rx_antennas: 2}", Runs.rayleighBer(-50, 2));
        Runs.assertBer(
                Runs.simulate(Runs.BPSK + "channel: {snr_db: -14, rx_antennas: 64}", 300_000),
                Runs.rayleighBer(-14, 64),
                0);
        // Fully correlated antennas add power but no diversity.
        Runs.assertBer(
                Runs.simulate(Runs.BPSK + "channel: {snr_db: 0, rx_antennas: 10, rx_correlation: 1}", 300_000),
                Runs.rayleighBer(10, 1),
                0);
        String allOn = "scheme: {type: gsm, tx_antennas: 64, active_antennas: 64, modulation: bpsk}\n";
        Runs.assertBer(
                Runs.simulate(allOn + "channel: {snr_db: 5, rx_antennas: 1}", 300_000), Runs.rayleighBer(5, 1), 0);
        Runs.assertBer(
                Runs.simulate(allOn + "channel: {snr_db: 0, rx_antennas: 1, tx_correlation: 1}", 300_000),
                Runs.rayleighBer(10 * Math.log10(64), 1),
                0);
    }

    /** With one receive antenna, rounding in the usual ML metric alone would make hundreds of errors here. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 300, rx_antennas: 1",
                "snr_db: inf, rx_antennas: 4, rx_correlation: 1",
                "snr_db: inf, rx_antennas: 1, coherence_uses: 64"
            })
    void withoutNoiseThereAreNoErrors(String channel) {
        assertThat(Runs.simulate(
                                "scheme: {tx_antennas: 8, spatial_bits: 4}\nchannel: {fading: rician, " + channel + "}",
                                3_000_000)
                        .bitErrors())
                .isZero();
    }

    @Test
    void sixtyFourAntennasAllCarryTheirBit() {
        assertThat(Runs.simulate("scheme: {type: sm, tx_antennas: 64}\nchannel: {snr_db: 300, rx_antennas: 1}", 100_000)
                        .bitErrors())
                .isZero();
    }

    /** Far out in the tails; it takes some minutes. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"none, 12, 5e10", "rayleigh, 64, 2e10"})
    void samplersAreUnbiasedFarOut(String fading, double snrDb, double uses) {
        Counts counts = Runs.simulate(
                Runs.BPSK + "channel: {rx_antennas: 1, fading: " + fading + ", snr_db: " + snrDb + "}", (long) uses);
        double exact =
                fading.equals("none") ? Runs.q(Math.sqrt(2 * Math.pow(10, snrDb / 10))) : Runs.rayleighBer(snrDb, 1);
        System.out.printf(
                "BPSK, fading %s, %s dB: %d errors, BER %.3e +- %.1e, exact %.3e%n",
                fading, snrDb, counts.bitErrors(), counts.ber(), Runs.standardError(counts), exact);
        Runs.assertBer(counts, exact, 0);
    }
}
