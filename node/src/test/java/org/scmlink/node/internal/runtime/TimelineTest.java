package org.scmlink.node.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Settings;

class TimelineTest {
    private final Timeline timeline = new Timeline(
            Settings.parse("{channel: {snr_db: 20}, schedule: [{at_use: 100, set: {channel.snr_db: 5}}]}"),
            notice -> {});

    @Test
    void aStepReachesTheFirstFrameThatStartsAtOrAfterIt() {
        assertThat(List.of(timeline.claim(60), timeline.claim(60), timeline.claim(60)))
                .map(Revision::number)
                .containsExactly(0L, 0L, 1L);
        assertThat(timeline.current().changes()).containsExactly(new Change.Listed(120, Map.of("channel.snr_db", 5.0)));
    }

    @Test
    void aBlockCanBeCutToEndAtAStep() {
        timeline.claim(60);
        assertThat(timeline.fit(4096)).isEqualTo(40);
        timeline.claim(40);
        assertThat(timeline.fit(4096)).isEqualTo(4096);
    }

    @Test
    void aLiveChangeAppliesFromTheNextFrameAndARefusedOneNotAtAll() {
        timeline.claim(10);
        assertThat(timeline.answer(new Messages.PatchRequest("a", "{channel.snr_db: 1, seed: 2}"))
                        .error())
                .contains("seed");
        assertThat(timeline.current().number()).isZero();
        assertThat(timeline.answer(new Messages.PatchRequest("b", "{channel.snr_db: 1}"))
                        .error())
                .isEmpty();
        assertThat(timeline.claim(10).changes()).containsExactly(new Change.Listed(10, Map.of("channel.snr_db", 1.0)));
    }
}
