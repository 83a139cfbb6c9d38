package org.scmlink.node.internal.transmitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.Revision;

class WindowTest {
    private final Window window =
            new Window(Revision.first(ScenarioReader.builtIn().resolve()));

    @Test
    void aSlotIsFreeAgainOnlyOnceItsFrameIsAcknowledged() throws InterruptedException {
        for (int frame = 0; frame < 64; frame++) {
            window.vacantSlot().header.index = frame;
            window.publish();
        }
        assertThat(window.fill()).isOne();
        Thread.currentThread().interrupt();
        assertThatThrownBy(window::vacantSlot).as("it would wait").isInstanceOf(InterruptedException.class);
        window.acknowledge(16, 0);
        assertThat(window.fill()).isEqualTo(0.75);
        assertThat(window.vacantSlot().header.index).isZero();
        assertThat(window.slot(16).header.index).isEqualTo(16);
    }

    @Test
    void anAcknowledgementMayRepeatButNeitherGoBackNorRunAhead() {
        window.publish();
        window.publish();
        window.acknowledge(1, 0);
        window.acknowledge(1, 0);
        for (long frames : new long[] {0, 3}) {
            assertThatThrownBy(() -> window.acknowledge(frames, 0)).hasMessageContaining("does not fit this stream");
        }
    }

    @Test
    void withFeedbackItKeepsWhatARestartedReceiverMustRebuild() throws InterruptedException {
        Window looped = new Window(Revision.first(Settings.parse("link: {fec: ldpc, harq: chase}")));
        // Offset and transmission: a block that is lost and cut again, one that is held behind it, and an idle frame.
        for (int[] frame : new int[][] {{0, 0, 10}, {10, 0, 10}, {20, 0, 10}, {10, 1, 10}, {30, 0, 0}, {10, 0, 5}}) {
            FrameHeader header = looped.vacantSlot().header;
            header.index = looped.issued();
            header.payloadOffset = frame[0];
            header.transmission = frame[1];
            header.payloadBytes = frame[2];
            looped.publish();
        }
        looped.acknowledge(5, 10);
        assertThat(looped.kept()).extracting(slot -> slot.header.index).containsExactly(1L, 2L, 3L);
        looped.acknowledge(6, 10);
        assertThat(looped.kept()).extracting(slot -> slot.header.index).containsExactly(2L, 5L);
        looped.acknowledge(6, 30);
        assertThat(looped.kept()).isEmpty();
    }
}
