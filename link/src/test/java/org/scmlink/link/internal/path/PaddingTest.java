package org.scmlink.link.internal.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.scenario.Settings;

/** A frame that carries a few bytes is faded and detected only as far as they reach. */
class PaddingTest {
    @ParameterizedTest
    @ValueSource(strings = {"given", "ls", "lmmse"})
    void passingOverThePaddingChangesNoLlrOfThePayload(String csi) {
        Settings settings = Settings.parse("""
                scheme: {type: sm, tx_antennas: 2, modulation: 16qam}
                channel: {rx_antennas: 2, profile: tdla30, doppler_hz: 10, snr_db: 20}
                receiver: {csi: %s}
                link: {waveform: ofdm, sample_rate_hz: 7.68e6, subcarriers: 512, used_subcarriers: 300,
                       cyclic_prefix: 36, frame_uses: 4200, fec: ldpc, info_bits: 1000, harq: chase}
                """.formatted(csi));
        byte[] payload = new byte[settings.format().packedCapacity()];
        new Random(1).nextBytes(payload);
        Frame sent = Frame.sent(settings.format());
        sent.header.uses = settings.frameUses();
        sent.header.carry(settings.layout(), 40);
        new FrameTransmitter(settings, Kernel.VECTOR).process(payload, sent);
        Frame whole = Frame.received(settings.format());
        Frame part = Frame.received(settings.format());
        new FrameChannel(settings, Kernel.VECTOR).processAndMeasure(sent, whole, true);
        new FrameChannel(settings, Kernel.VECTOR).processAndMeasure(sent, part, false);
        assertThat(part.samples).isNotEqualTo(whole.samples);

        FrameReceiver ofPart = new FrameReceiver(settings, Kernel.VECTOR);
        ofPart.receive(part.baseband());
        // A header that claims a full payload makes the receiver detect every use.
        whole.header.carry(settings.layout(), settings.layout().fullPayloadBytes());
        FrameReceiver ofWhole = new FrameReceiver(settings, Kernel.VECTOR);
        ofWhole.receive(whole.baseband());
        int bits = sent.header.countedBits;
        assertThat(Arrays.copyOf(ofPart.llrs(), bits)).isEqualTo(Arrays.copyOf(ofWhole.llrs(), bits));
        byte[] received = new byte[payload.length];
        ofPart.descramble(part.header, received);
        assertThat(received).startsWith(Arrays.copyOf(payload, 40));
    }
}
