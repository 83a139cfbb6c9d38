package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(strings = {"alamouti", "stbc-sm"})
    void aChannelThatIsNewWithinASpaceTimeCodeIsNamed(String scheme) {
        Settings settings = Settings.parse("scheme: {type: " + scheme + "}\nchannel: {fading: rayleigh}");
        assertThat(Caveats.of(settings)).singleElement().asString().contains("channel.coherence_uses");
        assertThat(List.of("channel.coherence_uses=2", "channel.doppler=1e-3", "link.waveform=ofdm"))
                .allMatch(holds -> Caveats.of(settings.with(holds)).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"path, true", "fft_size, true", "num_subcarriers, true", "time, false", "batch, false"})
    void anAxisWhoseDelaysAreLostIsNamed(String axis, boolean isLost, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("h.csv"), "1\n0.5\n");
        Settings wide = WIDE.with(
                "channel.rx_antennas=1",
                "channel.fading=file",
                "channel.file=" + file,
                "channel.file_axes=" + axis + ",rx,tx");
        assertThat(Caveats.of(wide).stream()
                        .anyMatch(caveat -> caveat.contains("delays") && caveat.contains("channel.file_axes")))
                .isEqualTo(isLost);
        assertThat(Caveats.of(wide.with("link.waveform=single-carrier")))
                .noneMatch(caveat -> caveat.contains("delays"));
    }

    @Test
    void aPathLossThatNormalisingHidesIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("h.csv"), "1e-4\n-1e-4\n");
        Settings far = WIDE.with(
                "channel.rx_antennas=1", "channel.fading=file", "channel.file=" + file, "channel.file_axes=time,rx,tx");
        assertThat(Caveats.of(far))
                .anyMatch(caveat -> caveat.contains("80.0 dB") && caveat.contains("channel.file_normalize"));
        assertThat(Caveats.of(far.with("channel.file_normalize=false")))
                .noneMatch(caveat -> caveat.contains("path loss"));
    }
}
