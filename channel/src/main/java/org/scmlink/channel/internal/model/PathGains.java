package org.scmlink.channel.internal.model;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.List;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.internal.fading.Anchor;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.Motion;
import org.scmlink.internal.fading.Profile;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.scenario.Settings;

/**
 * The matrix of each path, as a straight line over a segment of samples: a fading block, or a step of a grid so fine that
 * the line is within −54 dB of the moving channel.
 */
final class PathGains {
    private static final double MOST_CYCLES_PER_STEP = 0.02;
    private static final int LONGEST_STEP = 4096;
    private static final double LINE_OF_SIGHT_DOPPLER = 0.7;

    /** For each path and entry, the real and imaginary part at the segment's start, and their rise to its end. */
    final float[] starts;

    final float[] rises;
    /** The segment's first sample, and the first of the next. */
    long from;

    long to;

    private final ChannelSettings channel;
    private final Anchor anchor;
    private final List<TileWindow> sources;
    private final int rows;
    private final long step;
    private final float[] tile;
    private final float[] weights = new float[DopplerKnots.NEIGHBOURS];

    PathGains(Settings settings, Kernel kernel) {
        channel = settings.channel();
        anchor = channel.motion().moves() ? settings.anchor() : Anchor.START;
        rows = 2 * settings.channelEntries();
        sources = IntStream.range(0, channel.profile().paths().size())
                .mapToObj(path -> new TileWindow(new ChannelMatrices(settings, kernel, path, true), rows / 2))
                .toList();
        if (channel.motion().moves()) {
            step = Long.highestOneBit(
                    (long) Math.max(1, Math.min(LONGEST_STEP, MOST_CYCLES_PER_STEP / channel.doppler())));
        } else {
            step = channel.isFixed() || channel.coherenceUses() == Motion.FOREVER
                    ? Motion.FOREVER
                    : settings.layout().waveform().samples(channel.coherenceUses());
        }
        starts = new float[sources.size() * rows];
        rises = new float[starts.length];
        tile = new float[rows * TILE];
    }

    /** Moves to the segment that holds a sample. */
    void seek(long sample) {
        if (sample >= from && sample < to) {
            return;
        }
        from = sample - Math.floorMod(sample - anchor.sample(), step);
        to = from + step;
        draw(from, starts);
        if (channel.motion().moves()) {
            draw(to, rises);
            for (int i = 0; i < rises.length; i++) {
                rises[i] -= starts[i];
            }
        }
    }

    /** How far along the segment a sample lies. */
    float along(long sample) {
        return (float) (sample - from) / step;
    }

    private void draw(long sample, float[] out) {
        double cycles = Math.max(0, anchor.dopplerCyclesAt(sample, channel));
        double position = cycles * ClarkeFilter.KNOTS_PER_CYCLE;
        int count = channel.motion().moves() ? weights.length : 1;
        for (int knot = 0; knot < count; knot++) {
            weights[knot] = count == 1 ? 1 : DopplerKnots.weight(position - Math.floor(position), knot);
        }
        for (int path = 0; path < sources.size(); path++) {
            Profile.Ray ray = channel.profile().paths().get(path);
            float amplitude = (float) Math.sqrt(ray.power());
            if (ray.lineOfSight()) {
                double angle = 2 * Math.PI * (LINE_OF_SIGHT_DOPPLER * cycles % 1);
                for (int row = 0; row < rows; row++) {
                    out[path * rows + row] = row > 1
                            ? out[path * rows + row - 2]
                            : amplitude * (float) (row == 0 ? StrictMath.cos(angle) : StrictMath.sin(angle));
                }
                continue;
            }
            sources.get(path).read(count == 1 ? sample / step : (long) position, count, tile, 0);
            for (int row = 0; row < rows; row++) {
                float sum = 0;
                for (int knot = 0; knot < count; knot++) {
                    sum += weights[knot] * tile[row * TILE + knot];
                }
                out[path * rows + row] = amplitude * sum;
            }
        }
    }
}
