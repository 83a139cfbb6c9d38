package org.scmlink.cli.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;

class LatenessWatchTest {
    @Test
    void itWarnsOnceAndOnlyOfRecentLateness() {
        List<String> warnings = new ArrayList<>();
        LatenessWatch watch = new LatenessWatch(warnings::add);
        Counts counts = new Counts();
        for (int second = 0; second < 100; second++) {
            counts.add(Count.FRAMES, 1000);
            counts.add(Count.FRAMES_LATE, second <= 60 ? 50 : 200);
            watch.look(Counts.fromBytes(counts.toBytes()), second * 1_000_000_000L);
            assertThat(warnings).hasSize(second < 63 ? 0 : 1);
        }
        assertThat(warnings.get(0)).contains("600 of the last 3000 frames");
    }
}
