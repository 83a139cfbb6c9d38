package org.scmlink.node.internal.transmitter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scmlink.Kernel;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.wire.MessageType;

class SenderTest implements Sender.Line {
    private static final Settings SETTINGS = Settings.parse("link: {frame_uses: 64}");
    private final Window window = new Window(Revision.first(SETTINGS));
    private final List<Long> counted = new ArrayList<>();
    private final Sender sender = new Sender(
            Revision.first(SETTINGS),
            Kernel.SCALAR,
            window,
            () -> Messages.StreamStatus.WAITING,
            (header, revision) -> counted.add(header.index));
    private final List<String> sent = new ArrayList<>();
    private final List<float[]> samples = new ArrayList<>();
    private boolean blocked;

    private Window.Slot publish() throws InterruptedException {
        Window.Slot slot = window.vacantSlot();
        slot.header.index = window.issued();
        slot.header.fillUses(SETTINGS.layout(), 64);
        new Random(window.issued()).nextBytes(slot.payload);
        window.publish();
        return slot;
    }

    private void pumpAll() {
        IntStream.range(0, 9).forEach(turn -> sender.pump());
    }

    @Test
    void afterALostConnectionFramesAreRepeatedAlikeAndCountedOnce() throws InterruptedException {
        publish();
        publish();
        sender.resume(this, 0);
        pumpAll();
        publish().isEnd = true;
        sender.resume(this, 1);
        pumpAll();
        assertThat(sent).containsExactly("SETTINGS", "0", "1", "SETTINGS", "1", "END");
        assertThat(samples.get(2)).isEqualTo(samples.get(1)).isNotEqualTo(samples.get(0));
        assertThat(counted).containsExactly(0L, 1L);
        assertThat(sender.repeatedFrames()).isOne();
    }

    @Test
    void newSettingsGoBeforeTheirFirstFrameAndNothingGoesWhileTheLineIsBusy() throws InterruptedException {
        publish();
        publish().revision = new Revision(1, SETTINGS, List.of(), 0);
        blocked = true;
        sender.resume(this, 0);
        assertThat(sent).isEmpty();
        blocked = false;
        pumpAll();
        assertThat(sent).containsExactly("SETTINGS", "0", "SETTINGS", "1");
    }

    @Test
    void aWarmUpEndsInAnEchoAndIsNotCounted() {
        sender.resume(this, 0);
        sender.warmUp(2, 8);
        pumpAll();
        assertThat(sent).containsExactly("-1", "-1", "ECHO");
        assertThat(counted).isEmpty();
    }

    @Override
    public boolean isReady() {
        return !blocked;
    }

    @Override
    public void send(Frame frame) {
        sent.add(Long.toString(frame.header.index));
        samples.add(frame.samples.clone());
    }

    @Override
    public void send(MessageType type, Record fields) {
        sent.add(type.name());
    }
}
