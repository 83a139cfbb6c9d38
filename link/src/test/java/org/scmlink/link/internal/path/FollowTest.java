package org.scmlink.link.internal.path;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Settings;

class FollowTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: {fading: rayleigh, adc_bits: 6}",
                "channel: {doppler: 0.001, csi_error_variance: 0.01}",
                "channel: {profile: etu, doppler_hz: 70}\nlink: {waveform: ofdm, subcarriers: 64, sample_rate_hz: 1e6}"
            })
    void aNewSnrOrGainKeepsTheChannelAndGivesTheSamplesOfANewOne(String text) {
        Settings before = Settings.parse(text);
        Settings after = (Settings) Change.parse(before.frameUses(), before, "{channel.snr_db: 3, channel.gain_db: -4}")
                .setup();
        Frame sent = Frame.sent(before.format());
        sent.header.fillUses(before.layout(), before.frameUses());
        new FrameTransmitter(before, Kernel.VECTOR)
                .process(new byte[before.format().packedCapacity()], sent);
        FrameChannel channel = new FrameChannel(before, Kernel.VECTOR);
        Frame followed = Frame.received(before.format());
        channel.process(sent, followed);

        sent.header.firstUse = before.frameUses();
        assertThat(channel.follow(after)).isSameAs(channel);
        channel.process(sent, followed);
        Frame fresh = Frame.received(before.format());
        new FrameChannel(after, Kernel.VECTOR).process(sent, fresh);
        assertThat(followed.samples).isEqualTo(fresh.samples);
        assertThat(followed.csi).isEqualTo(fresh.csi);
    }
}
