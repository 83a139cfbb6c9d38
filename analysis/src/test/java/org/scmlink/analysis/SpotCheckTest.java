package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.scenario.Settings;

class SpotCheckTest {
    @ParameterizedTest
    @CsvSource({
        "seed=1, 1000",
        "seed=1, 3",
        "channel.coherence_uses=100 channel.csi_error_variance=0.01, 1000",
        "channel.doppler=0.01 channel.cfo_hz=10 link.sample_rate_hz=1e4, 333",
        "scheme.type=vblast scheme.tx_antennas=4 receiver.detector=mmse, 1000",
        "link.fec=conv-1/2, 200",
        "channel.coherence_uses=64 receiver.csi=ls link.pilot_uses=7 link.pilot_period=64, 1000"
    })
    void aLiveStageAcceptsItsOwnFrameAndNoticesOneWrongValue(String set, int payloadBytes) {
        Settings settings = Settings.of(Scenario.builtIn().with(set.split(" ")));
        byte[] payload = new byte[settings.layout().packedCapacity()];
        new Random(1).nextBytes(payload);
        Frame sent = Frame.sent(settings.format());
        Frame received = Frame.received(settings.format());
        sent.header.firstUse = 3L * settings.layout().frameUses();
        sent.header.payloadOffset = 13;
        sent.header.uses = Math.min(settings.layout().usesFor(payloadBytes), settings.frameUses());
        sent.header.carry(settings.layout(), payloadBytes);
        FrameTransmitter transmitter = new FrameTransmitter(settings, Kernel.VECTOR);
        transmitter.process(payload, sent);
        FrameChannel channel = new FrameChannel(settings, Kernel.VECTOR);
        channel.process(sent, received);
        FrameReceiver receiver = new FrameReceiver(settings, Kernel.VECTOR);
        receiver.receive(received.baseband());
        assertThat(transmitter.twinAgrees(payload, sent)).isTrue();
        assertThat(channel.twinAgrees(sent, received)).isTrue();
        assertThat(receiver.twinCheck(received.checkedPart().baseband()).getAsBoolean())
                .isTrue();

        Labels.flipBit(receiver.labels(), 5, 1);
        assertThat(receiver.twinCheck(received.checkedPart().baseband()).getAsBoolean())
                .isFalse();
        received.samples[Tiles.ORIGIN + 2] = Math.nextUp(received.samples[Tiles.ORIGIN + 2]);
        assertThat(channel.twinAgrees(sent, received)).isFalse();
        sent.samples[Tiles.ORIGIN + 2]++;
        assertThat(transmitter.twinAgrees(payload, sent)).isFalse();
    }
}
