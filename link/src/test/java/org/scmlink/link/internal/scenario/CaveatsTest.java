package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaveatsTest {
    private static final Settings WIDE = Settings.parse(
            "scheme: {type: sm, tx_antennas: 1}\nchannel: {fading: rayleigh}\nlink: {waveform: ofdm, sample_rate_hz: 1e6}");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel.profile=tdl-a channel.delay_spread_ns=3e-7 | seconds",
                "channel.profile=custom channel.path_delays_ns=[0,1e-6] channel.path_powers_db=[0,-3] | seconds",
                "channel.profile=custom channel.path_delays_ns=[0,1000] channel.path_powers_db=[0.7,0.3] | plain shares",
                "channel.speed_kmh=30 channel.carrier_hz=3.5 | gigahertz",
                "channel.doppler_hz=0.001 | cycles per use",
                "link.sample_rate_hz=15.36 | megahertz",
                "channel.fading=none channel.profile=custom channel.path_delays_ns=[0,100] channel.path_powers_db=[0,-10] | 1.9 dB above"
            })
    void aLikelyMistakeIsNamed(String assignments, String words) {
        assertThat(Caveats.of(WIDE)).isEmpty();
        assertThat(Caveats.of(WIDE.with(assignments.split(" "))))
                .singleElement()
                .asString()
                .contains(words);
    }
}
