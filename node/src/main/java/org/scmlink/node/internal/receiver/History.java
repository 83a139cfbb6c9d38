package org.scmlink.node.internal.receiver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.text.Numbers;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.Revision;

/** The last two minutes of a link, second by second, so that a page that is loaded late still shows them. Thread-safe. */
public final class History {
    private static final int SECONDS = 120;

    private final Deque<Moment> moments = new ArrayDeque<>();
    private @Nullable LiveFigures before;
    private long beforeNs;
    private long revisionBefore;

    /** {@code time} is in seconds since the epoch, and {@code change} names what was set since the last moment. */
    public record Moment(
            double time,
            double ber,
            double theory,
            double decodedBer,
            double megabits,
            double queueMs,
            double delayMs,
            String change) {}

    synchronized void add(LiveFigures now, Revision revision, double theory) {
        long nowNs = System.nanoTime();
        if (before != null) {
            LiveFigures.Decoded decoded = now.decoded();
            LiveFigures.Decoded earlier = before.decoded();
            LiveFigures.Timed timed = now.timed();
            moments.add(new Moment(
                    System.currentTimeMillis() / 1e3,
                    (double) (now.bitErrors() - before.bitErrors()) / (now.bits() - before.bits()),
                    theory,
                    decoded == null || earlier == null
                            ? Double.NaN
                            : (double) (decoded.bitErrors() - earlier.bitErrors()) / (decoded.bits() - earlier.bits()),
                    8e3 * (now.payloadBytes() - before.payloadBytes()) / (nowNs - beforeNs),
                    timed == null ? Double.NaN : 1e3 * timed.air().queueAgeSeconds(),
                    timed == null ? Double.NaN : 1e3 * timed.delaySeconds(),
                    revision.number() == revisionBefore ? "" : lastChange(revision)));
        }
        if (moments.size() > SECONDS) {
            moments.remove();
        }
        before = now;
        beforeNs = nowNs;
        revisionBefore = revision.number();
    }

    private static String lastChange(Revision revision) {
        return revision.changes().stream()
                .skip(Math.max(0, revision.changes().size() - 1))
                .flatMap(change -> change.set().entrySet().stream())
                .map(set -> set.getKey().replaceFirst(".*\\.", "") + " "
                        + (set.getValue() instanceof Double number
                                ? Numbers.brief(number)
                                : Objects.toString(set.getValue(), "unset")))
                .collect(Collectors.joining(", "));
    }

    synchronized List<Moment> moments() {
        return List.copyOf(moments);
    }
}
