package org.scmlink.cli.internal.link;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;

/** Says once, while a link runs, that the machine delivers its frames late. */
final class LatenessWatch {
    private static final long WINDOW_NS = 3_000_000_000L;
    private static final double NOTABLE_SHARE = 0.1;

    private final Consumer<String> log;
    private @Nullable Counts before;
    private long beforeNs;
    private boolean hasWarned;

    LatenessWatch(Consumer<String> log) {
        this.log = log;
    }

    void look(Counts now, long nowNs) {
        if (hasWarned || (before != null && nowNs - beforeNs < WINDOW_NS)) {
            return;
        }
        long late = before == null ? 0 : now.get(Count.FRAMES_LATE) - before.get(Count.FRAMES_LATE);
        long frames = before == null ? 0 : now.get(Count.FRAMES) - before.get(Count.FRAMES);
        hasWarned = (double) late > NOTABLE_SHARE * (double) frames;
        if (hasWarned) {
            log.accept(
                    "warning: the machine finished %d of the last %d frames late, so programs see more delay than the radio's; free a core, narrow the band, or raise %s"
                            .formatted(late, frames, Timing.DELAY));
        }
        before = now;
        beforeNs = nowNs;
    }
}
