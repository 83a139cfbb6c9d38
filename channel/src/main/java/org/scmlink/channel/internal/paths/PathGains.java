package org.scmlink.channel.internal.paths;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.internal.tile.Tiles;

/**
 * The matrix of some paths, as a straight line over a segment of samples: a fading block, or a step of a grid so fine that
 * the line is within −54 dB of the moving channel.
 */
final class PathGains {
    private static final double MOST_CYCLES_PER_STEP = 0.02;
    private static final int LONGEST_STEP = 4096;

    final List<Profile.Tap> taps;

    /** For each entry and path, the real and imaginary part at the segment's start, and at its end. */
    final float[] starts;

    final float[] ends;

    /** The segment's first sample, and the first of the next. */
    long from;

    long to;

    /** Counts the segments that were entered, so that what is made from them can be kept until it changes. */
    long version;

    /** Whether this segment starts where the one entered before it ended. */
    boolean follows;

    private final ChannelSettings channel;
    private final FadingClock clock;
    private final Paths owner;

    /** The number in the model of each tap. */
    private final int[] numbers;

    private final long step;

    private long drop;
    private float[] gains = {};

    PathGains(Paths owner, Predicate<Profile.Tap> chosen) {
        this.owner = owner;
        channel = owner.channel;
        clock = owner.clock;
        List<Profile.Tap> all = owner.model.taps();
        taps = all.stream().filter(chosen).toList();
        numbers = IntStream.range(0, all.size())
                .filter(tap -> chosen.test(all.get(tap)))
                .toArray();
        step = step(channel);
        starts = new float[2 * taps.size() * channel.entries()];
        ends = channel.motion().moves() ? starts.clone() : starts;
    }

    /** The samples of a segment. */
    static long step(ChannelSettings channel) {
        if (channel.motion().moves()) {
            return Long.highestOneBit(
                    (long) Math.max(1, Math.min(LONGEST_STEP, MOST_CYCLES_PER_STEP / channel.doppler())));
        }
        return channel.isFixed() || channel.coherenceUses() == Motion.FOREVER
                ? Motion.FOREVER
                : channel.waveform().samples(channel.coherenceUses());
    }

    /** Moves to the segment that holds a sample. */
    void seek(long sample) {
        boolean isCurrent = drop == clock.drop() && gains == owner.gains;
        if (isCurrent && sample >= from && sample < to) {
            return;
        }
        drop = clock.drop();
        gains = owner.gains;
        long start = sample - Math.floorMod(sample - clock.origin().sample(), step);
        follows = channel.motion().moves() && isCurrent && version > 0 && start == to;
        version++;
        from = start;
        to = from + step;
        if (follows) {
            System.arraycopy(ends, 0, starts, 0, ends.length);
        } else {
            draw(from, starts);
        }
        if (channel.motion().moves()) {
            draw(to, ends);
        }
    }

    /** The fading block of the segment, for a channel that does not move. */
    long block() {
        return from / step + drop;
    }

    /** How far along the segment a sample lies. */
    float along(long sample) {
        return (float) (sample - from) / step;
    }

    private void draw(long sample, float[] out) {
        for (int tap = 0; tap < numbers.length; tap++) {
            owner.model.matrix(numbers[tap], sample, out, 2 * tap, 2 * numbers.length);
        }
        for (int entry = 0; entry < gains.length; entry++) {
            Tiles.scale(gains[entry], out, 2 * entry * numbers.length, 2 * numbers.length);
        }
    }

    /** The gain on each entry; empty if all are 1. */
    float[] gains() {
        return owner.gains;
    }
}
