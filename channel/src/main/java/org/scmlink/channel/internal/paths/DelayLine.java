package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.DelayFilter;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.TapKernels;
import org.scmlink.internal.tile.Tiles;

/**
 * Keeps the recent samples of each transmit antenna, and sums their delayed copies for each receive antenna. It either folds all
 * paths of a link into one filter, or delays each antenna once for each path, whichever takes less work.
 */
final class DelayLine {
    /** Tiles taken in before the line is shifted back. */
    private static final int ROOM = 32;

    private final ChannelKernels rows;
    private final TapKernels kernels;
    private final PathGains paths;
    private final int tx;
    private final int rx;
    private final int memory;
    private final int stride;
    private final int[] firstTaps;
    /** For each path, its taps with the oldest sample's first. */
    private final float[][] filters;

    private final boolean folded;
    /** The ages that have a tap, if the paths are folded. */
    private final int[] ages;

    private final int[] places;
    private final float[][] gains;
    private final float[] line;
    private final float[] delayed;
    private final float[] sum;
    private long tunedVersion;

    /** Where the next sample goes in each row of the line. */
    private int end;

    DelayLine(PathGains paths, Function<Profile.Tap, DelayFilter> design, ChannelSettings channel, Kernel kernel) {
        rows = ChannelKernels.of(kernel);
        kernels = TapKernels.of(kernel);
        this.paths = paths;
        tx = channel.txAntennas();
        rx = channel.rxAntennas();
        List<DelayFilter> delays = paths.taps.stream().map(design).toList();
        memory = delays.stream().mapToInt(DelayFilter::lastAge).max().orElseThrow();
        stride = memory + (ROOM + 2) * TILE;
        firstTaps = delays.stream().mapToInt(DelayFilter::firstAge).toArray();
        filters = delays.stream().map(delay -> reversed(delay.taps())).toArray(float[][]::new);
        sum = Tiles.allocate(rx, TILE);
        ages = IntStream.range(0, filters.length)
                .flatMap(path -> IntStream.range(firstTaps[path], firstTaps[path] + filters[path].length))
                .distinct()
                .sorted()
                .toArray();
        // A complex tap that moves costs three times a real one that does not.
        folded = 3 * ages.length * rx
                <= 3 * filters.length * rx
                        + Arrays.stream(filters)
                                .mapToInt(filter -> filter.length)
                                .sum();
        int branches = folded ? ages.length : filters.length;
        places = IntStream.range(0, tx * branches)
                .map(term -> folded ? term / branches * 2 * stride - ages[term % branches] : term * Tiles.STREAM)
                .toArray();
        gains = new float[rx][4 * places.length];
        line = new float[2 * tx * stride];
        delayed = Tiles.allocate(folded ? 0 : places.length, TILE);
        end = memory + TILE;
    }

    private static float[] reversed(List<Double> taps) {
        float[] reversed = new float[taps.size()];
        for (int tap = 0; tap < reversed.length; tap++) {
            reversed[reversed.length - 1 - tap] = taps.get(tap).floatValue();
        }
        return reversed;
    }

    /** Appends up to a tile of samples. */
    private void push(float[] tiles, int from, int count) {
        if (end + 2 * TILE > stride) {
            for (int row = 0; row < line.length; row += stride) {
                System.arraycopy(line, row + end - memory, line, row + TILE, memory);
            }
            end = memory + TILE;
        }
        for (int done = 0, run; done < count; done += run, end += run) {
            run = Math.min(count - done, TILE - (from + done) % TILE);
            int at = Tiles.position(tx, 0, from + done);
            for (int row = 0; row < 2 * tx; row++) {
                System.arraycopy(tiles, at + row * TILE, line, row * stride + end, run);
            }
        }
    }

    /** The earlier samples on which an output depends. */
    int memory() {
        return memory;
    }

    /** Takes the {@link #memory} samples that end at an index, only for the delayed taps. */
    void remember(float[] tiles, int endIndex) {
        for (int from = endIndex - memory; from < endIndex; from += TILE) {
            push(tiles, from, Math.min(TILE, endIndex - from));
        }
    }

    /**
     * Writes what arrives of some samples, the first of which has the index {@code first} in the stream. It works in tiles
     * that are aligned to the stream, so the output does not depend on how the samples are cut into runs.
     */
    void pass(long first, int count, float[] in, int from, float[] out, int to) {
        for (int done = 0, run; done < count; done += run) {
            long sample = first + done;
            int lane = (int) (sample % TILE);
            paths.seek(sample);
            if (tunedVersion != paths.version) {
                tunedVersion = paths.version;
                tune();
            }
            run = (int) Math.min(Math.min(count - done, TILE - lane), paths.to - sample);
            push(in, from + done, run);
            float along = paths.along(sample - lane);
            if (run == TILE && (to + done) % TILE == 0) {
                sum(TILE, along, out, Tiles.position(rx, 0, to + done));
            } else {
                sum(lane + run, along, sum, Tiles.row(0));
                Tiles.copy(sum, lane, out, to + done, rx, run);
            }
        }
    }

    private void tune() {
        int branches = places.length / tx;
        for (float[] row : gains) {
            Arrays.fill(row, 0);
        }
        for (int path = 0; path < filters.length; path++) {
            int first = folded ? Arrays.binarySearch(ages, firstTaps[path]) : path;
            int taps = folded ? filters[path].length : 1;
            for (int entry = 0; entry < tx * rx; entry++) {
                float[] row = gains[entry % rx];
                int from = 2 * (entry * filters.length + path);
                for (int tap = 0, at = 4 * (entry / rx * branches + first); tap < taps; tap++, at += 4) {
                    float weight = folded ? filters[path][taps - 1 - tap] : 1;
                    row[at] += weight * paths.starts[from];
                    row[at + 1] += weight * paths.starts[from + 1];
                    row[at + 2] += weight * (paths.ends[from] - paths.starts[from]);
                    row[at + 3] += weight * (paths.ends[from + 1] - paths.starts[from + 1]);
                }
            }
        }
    }

    /** Writes a tile whose lanes up to {@code endLane} end with the last sample pushed. Lanes before that push are not valid. */
    private void sum(int endLane, float along, float[] out, int to) {
        int base = end - endLane;
        float step = paths.along(paths.from + 1);
        for (int m = 0, term = 0; !folded && m < tx; m++) {
            for (int path = 0; path < filters.length; path++, term++) {
                int oldest = m * 2 * stride + base - firstTaps[path] - filters[path].length + 1;
                delay(filters[path], oldest, Tiles.stream(term));
                delay(filters[path], oldest + stride, Tiles.stream(term) + TILE);
            }
        }
        for (int n = 0; n < rx; n++) {
            kernels.combine(
                    folded ? line : delayed,
                    folded ? base : Tiles.at(0),
                    folded ? stride : TILE,
                    places,
                    gains[n],
                    along,
                    step,
                    out,
                    to + n * Tiles.STREAM);
        }
    }

    private void delay(float[] taps, int oldest, int to) {
        if (taps.length == TapKernels.TAPS) {
            kernels.filter(taps, line, oldest, delayed, to);
        } else {
            rows.mix(taps, 0, taps.length, line, oldest, 1, delayed, to);
        }
    }
}
