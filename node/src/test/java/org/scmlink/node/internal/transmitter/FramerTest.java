package org.scmlink.node.internal.transmitter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Source;
import org.scmlink.node.internal.runtime.FakeClock;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Timeline;

class FramerTest {
    /** One byte a use. */
    private static final Settings SETTINGS =
            Settings.parse("{scheme: {type: sm, tx_antennas: 16, modulation: 16qam}, link: {frame_uses: 104}}");

    private final FakeClock clock = new FakeClock();
    private final Window window = new Window(Revision.first(SETTINGS));
    private final List<Integer> uses = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();

    /** Like a file of some bytes. */
    private static final class Bytes extends Source {
        private final long length;
        private long left;

        Bytes(long length) {
            this.length = length;
            left = length;
        }

        @Override
        public int read(FrameHeader header, byte[] out, int most) {
            int count = (int) Math.min(most, left);
            left -= count;
            return count == 0 ? END : count;
        }

        @Override
        public void stop() {
            left = 0;
        }

        @Override
        public OptionalLong length() {
            return OptionalLong.of(length);
        }
    }

    private Messages.StreamStatus frame(long bytes, Limits limits, int interruptAfter) throws Exception {
        Framer framer = new UntimedFramer(new Framer.Parts(
                SETTINGS.format(),
                new Bytes(bytes),
                limits,
                window,
                new Timeline(SETTINGS, notice -> {}),
                clock,
                notice -> {}));
        framer.run(() -> {
            Window.Slot slot = window.slot(window.issued() - 1);
            if (!slot.isEnd) {
                uses.add(slot.header.uses);
                times.add(clock.seconds());
            }
            window.acknowledge(window.issued(), 0);
            if (uses.size() == interruptAfter) {
                framer.interrupt();
            }
        });
        return framer.status();
    }

    @Test
    void theLastFrameIsAsShortAsTheRestOfTheSource() throws Exception {
        assertThat(frame(250, new Limits(Limits.UNLIMITED, Double.NaN, 0), -1).ending())
                .isEqualTo(Outcome.DONE);
        assertThat(uses).containsExactly(104, 104, 42);
    }

    @Test
    void aLimitOnUsesIsMetExactlyAndIsNoFailure() throws Exception {
        assertThat(frame(1000, new Limits(110, Double.NaN, 0), -1).ending()).isEqualTo(Outcome.DONE);
        assertThat(uses).containsExactly(104, 6);
    }

    @Test
    void aSlowLinkFlowsEvenlyInShortFramesUntilItsTimeIsUp() throws Exception {
        assertThat(frame(1000, new Limits(Limits.UNLIMITED, 0.05, 800), -1).frames())
                .isEqualTo(3);
        assertThat(uses).containsOnly(16);
        assertThat(times).containsExactly(0.0, 0.02, 0.04);
    }

    @Test
    void aFileThatIsInterruptedIsIncomplete() throws Exception {
        assertThat(frame(1000, new Limits(Limits.UNLIMITED, Double.NaN, 0), 2)
                        .ending()
                        .message())
                .contains("stopped before the end");
        assertThat(uses).hasSize(2);
    }
}
