package org.scmlink.link.internal.air;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;

/**
 * The keys of a timed link.
 *
 * @param discardNs {@link AirClock#NEVER} without a discard timer
 */
public record Timing(long delayNs, long queueBytes, Discipline discipline, long discardNs, long soundingNs) {
    public static final NumberKey DELAY = Key.at(
                    "link.delay_ms",
                    "On a timed link, the time from the end of a frame to the delivery of its data, as of a core network or a satellite hop.")
            .live()
            .quiet()
            .number(0.0, 0, 10_000);
    public static final CountKey QUEUE_BYTES = Key.at(
                    "link.queue_bytes",
                    "The most bytes of packets that may wait. One that does not fit is dropped as it arrives.")
            .quiet()
            .count(1L << 20, 1, 1L << 30);
    public static final ChoiceKey<Discipline> QUEUE = Key.at(
                    "link.queue",
                    "On a timed link, whether packets just wait their turn, or CoDel drops some to keep the wait short.")
            .quiet()
            .choice("fifo", List.of(Discipline.values()));
    public static final NumberKey DISCARD = Key.at(
                    "link.discard_ms",
                    "On a timed link, the age past which a packet that has not begun to be sent is dropped. Unless given, none is.")
            .number(null, 0, 1e7);
    public static final NumberKey SOUNDING = Key.at(
                    "link.sounding_ms",
                    "On a timed link that adapts, the time after which it sends a frame even with no data, to know its channel.")
            .quiet()
            .number(20.0, 0, 1e7);
    public static final List<Key> KEYS = List.of(DELAY, QUEUE_BYTES, QUEUE, DISCARD, SOUNDING);

    /** What a queue does about packets that wait long. */
    public enum Discipline implements Kind {
        FIFO,
        CODEL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static void read(Values values) {
        DELAY.read(values);
        QUEUE_BYTES.read(values);
        QUEUE.read(values);
        SOUNDING.read(values);
        if (values.has(DISCARD)) {
            DISCARD.read(values);
        }
    }

    public static Timing of(Map<Key, Object> resolved) {
        return new Timing(
                nanos(resolved, DELAY),
                (Long) Objects.requireNonNull(resolved.get(QUEUE_BYTES)),
                QUEUE.find(String.valueOf(resolved.get(QUEUE))).orElseThrow(),
                nanos(resolved, DISCARD),
                nanos(resolved, SOUNDING));
    }

    public static long nanos(Map<Key, Object> resolved, NumberKey milliseconds) {
        return resolved.get(milliseconds) instanceof Double given ? Math.round(given * 1e6) : AirClock.NEVER;
    }

    /** A queue that only ever drops at its tail. */
    public static Timing dropTail(long queueBytes) {
        return new Timing(0, queueBytes, Discipline.FIFO, AirClock.NEVER, AirClock.NEVER);
    }
}
