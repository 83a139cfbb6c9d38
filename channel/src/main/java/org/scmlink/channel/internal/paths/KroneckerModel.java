package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.LineOfSight;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.Tiles;

/** Each tap is {@code F^½ W G^½} with a W of its own, or a line of sight as in 3GPP TR 38.901, 7.7.2. */
final class KroneckerModel implements ChannelModel {
    /** The share of the largest Doppler shift at which a line of sight rotates. */
    private static final double LINE_OF_SIGHT_DOPPLER = 0.7;

    private final ChannelSettings channel;
    private final FadingClock clock;
    private final Kernel kernel;
    private final @Nullable TileWindow[] knots;

    /** Those of the knots around {@link #position}; a channel that does not move has one knot for each fading block. */
    private final float[] weights = Arrays.copyOf(new float[] {1}, DopplerKnots.NEIGHBOURS);

    /** Empty where the line of sight is the matrix of ones. */
    private final float[] steered;

    private double position = Double.NaN;

    KroneckerModel(ChannelSettings channel, FadingClock clock, Kernel kernel) {
        this.channel = channel;
        this.clock = clock;
        this.kernel = kernel;
        knots = new TileWindow[taps().size()];
        steered = channel.geometry().isSteered() ? LineOfSight.ofTap(channel).matrix() : new float[0];
    }

    @Override
    public List<Profile.Tap> taps() {
        return channel.profile().paths();
    }

    @Override
    public TileSource fadingBlocks() {
        return new ChannelMatrices(channel, kernel, clock, 0, false);
    }

    @Override
    public void matrix(int tap, long sample, float[] out, int at, int stride) {
        double cycles = Math.max(0, clock.origin().dopplerCyclesAt(sample, channel));
        float amplitude = (float) Math.sqrt(taps().get(tap).power());
        if (taps().get(tap).lineOfSight()) {
            lineOfSight(amplitude, 2 * Math.PI * (LINE_OF_SIGHT_DOPPLER * cycles % 1), out, at, stride);
        } else if (channel.motion().moves()) {
            if (position != cycles * ClarkeFilter.KNOTS_PER_CYCLE) {
                position = cycles * ClarkeFilter.KNOTS_PER_CYCLE;
                KnotKernels.weigh(position - Math.floor(position), weights, 0, 1);
            }
            interpolate(knots(tap), (long) position, weights.length, amplitude, out, at, stride);
        } else {
            interpolate(knots(tap), sample / PathGains.step(channel) + clock.drop(), 1, amplitude, out, at, stride);
        }
    }

    private TileWindow knots(int tap) {
        TileWindow own = knots[tap];
        if (own == null) {
            own = new TileWindow(new ChannelMatrices(channel, kernel, clock, tap, true), channel.entries());
            knots[tap] = own;
        }
        return own;
    }

    private void interpolate(
            TileWindow source, long first, int count, float amplitude, float[] out, int at, int stride) {
        int lane = (int) (first % TILE);
        int inFirst = Math.min(count, TILE - lane);
        float[] tile = source.tile(first / TILE);
        float[] next = source.tile((first + count - 1) / TILE);
        for (int row = 0, to = at; row < tile.length; row += Tiles.STREAM, to += stride) {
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
            out[to] = amplitude * re;
            out[to + 1] = amplitude * im;
        }
    }

    private void lineOfSight(float amplitude, double angle, float[] out, int at, int stride) {
        float re = amplitude * (float) StrictMath.cos(angle);
        float im = amplitude * (float) StrictMath.sin(angle);
        for (int entry = 0; entry < channel.entries(); entry++) {
            boolean isOne = steered.length == 0;
            out[at + entry * stride] = isOne ? re : re * steered[2 * entry] - im * steered[2 * entry + 1];
            out[at + entry * stride + 1] = isOne ? im : re * steered[2 * entry + 1] + im * steered[2 * entry];
        }
    }
}
