package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.scenario.Settings;

/** Paths between samples, on OFDM. */
class DelaysTest {
    private static final String TONES = """
            scheme: {type: vblast, tx_antennas: 1, modulation: 256qam}
            channel: {rx_antennas: 1, snr_db: inf, profile: custom, path_powers_db: [0, -6, -12], path_delays_ns: [0, 2500, 7900]}
            link: {waveform: ofdm, sample_rate_hz: 1e6, subcarriers: 32, used_subcarriers: 32, cyclic_prefix: 8}
            """;

    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-delays.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    void berMatchesTheReference(JsonNode point) {
        Settings settings = Settings.fromTree(point.path("scenario"));
        Runs.assertBer(
                Runs.simulate(settings, 2_000_000, Kernel.VECTOR),
                Json.number(point.path("ber")),
                Json.number(point.path("ber_standard_error")));
        assertThat(Runs.simulate(settings, 20_001, Kernel.VECTOR).toBytes())
                .isEqualTo(Runs.simulate(settings, 20_001, Kernel.SCALAR).toBytes());
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel.fading=none", "channel.fading=rayleigh"})
    void aStillChannelWithinThePrefixGivesNoErrorWithoutNoise(String fading) {
        Counts counts = Runs.simulate(Settings.parse(TONES).with(fading), 100_000, Kernel.VECTOR);
        assertThat(counts.bits()).isEqualTo(800_000);
        assertThat(counts.bitErrors()).isZero();
    }

    /** The last delay lies within the prefix, just past it, and more than a symbol late. */
    @ParameterizedTest
    @ValueSource(doubles = {7.9, 8.1, 47.3})
    void everyWindowHoldsTheDelayedTones(double last) {
        Settings settings = Settings.parse(TONES)
                .with(
                        "channel.fading=none",
                        "link.frame_uses=192",
                        "channel.path_delays_ns=[0,2500," + Math.round(1000 * last) + "]");
        Frame sent = Frame.sent(settings.format());
        Frame received = Frame.received(settings.format());
        byte[] payload = new byte[settings.layout().packedCapacity()];
        sent.header.fillUses(settings.layout(), 192);
        new FrameTransmitter(settings, Kernel.VECTOR).process(payload, sent);
        new FrameChannel(settings, Kernel.VECTOR).process(sent, received);
        for (int sample = 8; sample < 6 * 40; sample += sample % 40 == 39 ? 9 : 1) {
            Complex expected = Complex.ZERO;
            for (Profile.Tap tap : settings.channel().profile().paths()) {
                expected =
                        expected.add(tones(sent.samples, sample - tap.delay()).multiply(Math.sqrt(tap.power())));
            }
            assertThat(expected.subtract(sampleOf(received.samples, sample)).abs())
                    .as("sample %s", sample)
                    .isLessThan(1e-5);
        }
    }

    /** The signal in continuous time, from a plain DFT of the symbol that is on the air then. */
    private static Complex tones(float[] samples, double time) {
        Complex sum = Complex.ZERO;
        int window = 40 * (int) Math.floor(time / 40) + 8;
        for (int k = -16; time >= 0 && k < 16; k++) {
            for (int n = 0; n < 32; n++) {
                sum = sum.add(sampleOf(samples, window + n)
                        .multiply(new Complex(0, 2 * Math.PI * k * (time - window - n) / 32).exp()));
            }
        }
        return sum.divide(32);
    }

    private static Complex sampleOf(float[] samples, int index) {
        return new Complex(samples[Tiles.position(1, 0, index)], samples[Tiles.position(1, 0, index) + Tiles.TILE]);
    }

    @Test
    void anExactEstimateHasNoErrorUnderACarrierOffset() {
        Settings settings = Settings.parse(TONES)
                .with("channel.fading=none", "channel.profile=flat", "receiver.csi=ls", "channel.cfo_hz=2000");
        assertThat(Runs.simulate(settings, 50_000, Kernel.VECTOR).estimateMse()).isLessThan(1e-6);
    }
}
