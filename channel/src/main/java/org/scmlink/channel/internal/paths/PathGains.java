package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.tile.Tiles;

/**
 * The matrix of some paths, as a straight line over a segment of samples: a fading block, or a step of a grid so fine that
 * the line is within −54 dB of the moving channel.
 */
final class PathGains {
    private static final double MOST_CYCLES_PER_STEP = 0.02;
    private static final int LONGEST_STEP = 4096;
    private static final double LINE_OF_SIGHT_DOPPLER = 0.7;

    final List<Profile.Tap> rays;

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
    private final List<Knots> sources;
    private final long step;
    private final float[] weights = Arrays.copyOf(new float[] {1}, DopplerKnots.NEIGHBOURS);
    private long drop;

    /** The two tiles of a path's matrices that were last needed. */
    private static final class Knots {
        private final TileSource source;
        private final float[][] tiles;
        private final long[] held = {-1, -1};

        Knots(TileSource source, int entries) {
            this.source = source;
            tiles = new float[2][entries * Tiles.STREAM];
        }

        float[] around(long knot) {
            long tile = knot / TILE;
            int slot = (int) (tile & 1);
            if (held[slot] != tile) {
                source.generate(tile, tiles[slot], 0);
                held[slot] = tile;
            }
            return tiles[slot];
        }
    }

    PathGains(ChannelSettings channel, Kernel kernel, FadingClock clock, Predicate<Profile.Tap> chosen) {
        this.channel = channel;
        this.clock = clock;
        List<Profile.Tap> all = channel.profile().paths();
        rays = all.stream().filter(chosen).toList();
        sources = IntStream.range(0, all.size())
                .filter(path -> chosen.test(all.get(path)))
                .mapToObj(path -> new Knots(new ChannelMatrices(channel, kernel, clock, path, true), channel.entries()))
                .toList();
        step = step(channel);
        starts = new float[2 * rays.size() * channel.entries()];
        ends = channel.motion().moves() ? starts.clone() : starts;
    }

    /** The same paths, for a reader who moves through them on its own. */
    PathGains(PathGains other) {
        channel = other.channel;
        clock = other.clock;
        rays = other.rays;
        sources = other.sources;
        step = other.step;
        starts = other.starts.clone();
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
        boolean sameDrop = drop == clock.drop();
        if (sameDrop && sample >= from && sample < to) {
            return;
        }
        drop = clock.drop();
        long start = sample - Math.floorMod(sample - clock.origin().sample(), step);
        follows = channel.motion().moves() && sameDrop && version > 0 && start == to;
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
        double cycles = Math.max(0, clock.origin().dopplerCyclesAt(sample, channel));
        double position = cycles * ClarkeFilter.KNOTS_PER_CYCLE;
        int count = channel.motion().moves() ? weights.length : 1;
        long first = count == 1 ? block() : (long) position;
        if (count > 1) {
            KnotKernels.weigh(position - Math.floor(position), weights, 0, 1);
        }
        int lane = (int) (first % TILE);
        int inFirst = Math.min(count, TILE - lane);
        for (int path = 0; path < rays.size(); path++) {
            float amplitude = (float) Math.sqrt(rays.get(path).power());
            if (rays.get(path).lineOfSight()) {
                lineOfSight(amplitude, 2 * Math.PI * (LINE_OF_SIGHT_DOPPLER * cycles % 1), out, path);
                continue;
            }
            float[] tile = sources.get(path).around(first);
            float[] next = sources.get(path).around(first + count - 1);
            for (int row = 0, at = 2 * path; row < tile.length; row += Tiles.STREAM, at += 2 * rays.size()) {
                float re = 0;
                float im = 0;
                for (int knot = 0; knot < inFirst; knot++) {
                    re += weights[knot] * tile[row + lane + knot];
                    im += weights[knot] * tile[row + TILE + lane + knot];
                }
                for (int knot = inFirst; knot < count; knot++) {
                    re += weights[knot] * next[row + knot - inFirst];
                    im += weights[knot] * next[row + TILE + knot - inFirst];
                }
                out[at] = amplitude * re;
                out[at + 1] = amplitude * im;
            }
        }
    }

    private void lineOfSight(float amplitude, double angle, float[] out, int path) {
        float re = amplitude * (float) StrictMath.cos(angle);
        float im = amplitude * (float) StrictMath.sin(angle);
        for (int at = 2 * path; at < out.length; at += 2 * rays.size()) {
            float gain =
                    channel.gains().amplitudes().get(at / (2 * rays.size())).floatValue();
            out[at] = gain * re;
            out[at + 1] = gain * im;
        }
    }
}
