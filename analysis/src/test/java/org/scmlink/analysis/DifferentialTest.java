package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Settings;

class DifferentialTest {
    private static final Settings DPSK = Settings.parse(
            "scheme: {type: dsm, tx_antennas: 1, modulation: bpsk}\nchannel: {rx_antennas: 1}\nreceiver: {csi: differential}");

    @Test
    void dpskMatchesItsClosedForms() {
        Runs.assertBer(
                Runs.simulate(
                        DPSK.with("channel.fading=none", "channel.snr_db=6", "link.frame_uses=129"),
                        400_000,
                        Kernel.VECTOR),
                Math.exp(-Math.pow(10, 0.6)) / 2,
                0);
        Runs.assertBer(
                Runs.simulate(
                        DPSK.with("channel.snr_db=10", "link.frame_uses=9", "channel.coherence_uses=9"),
                        270_000,
                        Kernel.VECTOR),
                1 / (2 * (1 + 10.0)),
                0);
    }

    @Test
    void permutationsComeInLexicographicOrderBeforeTheSymbols() {
        Alphabet alphabet =
                DPSK.with("scheme.tx_antennas=3", "link.frame_uses=").alphabet();
        assertThat(alphabet.bits()).isEqualTo(5);
        double[] x = new double[18];
        // The fourth permutation is 2, 3, 1, and only the first symbol is -1.
        alphabet.vector(0b11_100, x);
        assertThat(x)
                .containsExactly(new double[] {0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme.tx_antennas=6 scheme.modulation=8psk",
                "scheme.tx_antennas=2 link.fec=ldpc",
                "scheme.type=alamouti scheme.modulation=16psk link.fec=conv-1/2",
                "scheme.type=alamouti scheme.modulation=qpsk link.fec=ldpc link.adapt=true link.harq=chase",
                "scheme.tx_antennas=2 receiver.detector=ml channel.amplifier_backoff_db=3 channel.adc_bits=10"
            })
    void withoutNoiseNothingIsWrong(String assignments) {
        Settings settings = DPSK.with(
                (assignments + " link.frame_uses= channel.coherence_uses=inf channel.rx_antennas=2 channel.snr_db=inf")
                        .split(" "));
        Counts counts = Runs.simulate(settings, 3L * settings.frameUses(), Kernel.VECTOR);
        assertThat(counts.bits()).isPositive();
        assertThat(counts.bitErrors() + counts.get(Count.DECODED_ERRORS)).isZero();
        assertThat(Caveats.of(settings)).noneMatch(caveat -> caveat.contains("inside a frame"));
    }

    @Test
    void whatItCannotDoIsSaid() {
        assertThat(Caveats.of(DPSK)).anyMatch(caveat -> caveat.contains("a fading block ends inside a frame"));
        assertThatThrownBy(() -> DPSK.with("scheme.modulation=16qam")).hasMessageContaining("unitary");
        assertThatThrownBy(() -> DPSK.with("scheme.type=sm", "scheme.tx_antennas=2"))
                .hasMessageContaining("unitary");
        assertThatThrownBy(() -> DPSK.with("link.waveform=ofdm")).hasMessageContaining("single carrier");
        assertThatThrownBy(() -> DPSK.with("link.pilot_uses=1", "link.pilot_period=8"))
                .hasMessageContaining("needs no pilots");
        assertThatThrownBy(() -> DPSK.with("link.frame_uses=1")).hasMessageContaining("at least 9");
        assertThatThrownBy(() -> DPSK.with("scheme.tx_antennas=7")).hasMessageContaining("from 1 to 6");
    }
}
