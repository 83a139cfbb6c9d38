package org.scmlink.node.internal.transmitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.scenario.ScenarioReader;

class WindowTest {
    private final Window window = new Window(ScenarioReader.builtIn().resolve());

    @Test
    void aSlotIsFreeAgainOnlyOnceItsFrameIsAcknowledged() throws InterruptedException {
        for (int frame = 0; frame < 64; frame++) {
            window.vacantSlot().header.index = frame;
            window.publish();
        }
        assertThat(window.fill()).isOne();
        Thread.currentThread().interrupt();
        assertThatThrownBy(window::vacantSlot).as("it would wait").isInstanceOf(InterruptedException.class);
        window.acknowledge(16);
        assertThat(window.fill()).isEqualTo(0.75);
        assertThat(window.vacantSlot().header.index).isZero();
        assertThat(window.slot(16).header.index).isEqualTo(16);
    }

    @Test
    void anAcknowledgementMayRepeatButNeitherGoBackNorRunAhead() {
        window.publish();
        window.publish();
        window.acknowledge(1);
        window.acknowledge(1);
        for (long frames : new long[] {0, 3}) {
            assertThatThrownBy(() -> window.acknowledge(frames)).hasMessageContaining("does not fit this stream");
        }
    }
}
