package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.scmlink.InputException;
import org.scmlink.channel.internal.signal.UnitCircle;
import org.scmlink.internal.channelfile.MatrixFiles;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.channelfile.Rays;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveform;

/**
 * Turns the rays of a file into the matrices that other channel files list: the response of each subcarrier on OFDM, and taps at the
 * sample rate for someone else's samples.
 *
 * @param delays the name of the array that holds them
 * @param frequencies those of the used subcarriers, in cycles per sample; none for taps
 */
record RayFile(MatrixFiles.Request request, String delays, double sampleRate, List<Double> frequencies) {
    /** The samples by which all taps are late, so that the filter of a delay between samples is causal. */
    static final int LATENCY = -DelayFilter.sinc(0.5).firstAge();

    private static final int MOST_ENTRIES = 1 << 24;

    /** Radio paths in seconds lie well within these. */
    private static final double LONGEST_PLAUSIBLE = 5e-3;

    private static final double SHORTEST_PLAUSIBLE = 1e-12;

    static RayFile of(MatrixFiles.Request request, String delays, double sampleRate, ChannelInput input) {
        Waveform band = input.symbols();
        return new RayFile(
                request,
                delays,
                sampleRate,
                IntStream.range(0, input.isForeign() ? 0 : band.usesPerSymbol())
                        .mapToObj(use -> (double) band.frequency(use) / band.subcarriers())
                        .sorted()
                        .toList());
    }

    MatrixList load(String path) {
        return MatrixFiles.once(toString(), () -> sample(MatrixFiles.rays(request, delays, path)));
    }

    private MatrixList sample(Rays rays) {
        MatrixList gains = rays.gains();
        int entries = gains.rx() * gains.tx();
        int blocks = gains.count() / gains.grid();
        double[] seconds = fromEarliest(rays.delays(), gains.grid() * entries);
        double longest = Arrays.stream(seconds).max().orElseThrow();
        double power = IntStream.range(0, gains.parts().length)
                        .mapToDouble(part -> seconds[part / 2] < 0 ? 0 : Math.pow(gains.parts()[part], 2))
                        .sum()
                / blocks
                / entries;
        if (power == 0) {
            throw new InputException("the channel file has no path with a gain and a delay of 0 or more");
        }
        int grid = frequencies.isEmpty() ? taps(longest) : frequencies.size();
        if ((double) blocks * grid * entries > MOST_ENTRIES) {
            throw new InputException("the channel file's " + blocks + " fading blocks make " + grid
                    + " matrices each, which passes the limit of " + MOST_ENTRIES + " entries; save a part of it");
        }
        // Each tap's path gets an equal share of the power, which normalised taps make up for.
        double perMatrix = power / (frequencies.isEmpty() ? grid : 1);
        double scale = request.normalize() ? 1 / Math.sqrt(perMatrix) : 1;
        float[] parts = new float[2 * blocks * grid * entries];
        for (int ray = 0; ray < seconds.length; ray++) {
            if (seconds[ray] >= 0) {
                int first = 2 * (ray / entries / gains.grid() * grid * entries + ray % entries);
                add(
                        scale * gains.parts()[2 * ray],
                        scale * gains.parts()[2 * ray + 1],
                        seconds[ray] * sampleRate,
                        parts,
                        first,
                        2 * entries);
            }
        }
        return new MatrixList(
                toString(),
                gains.rx(),
                gains.tx(),
                parts,
                grid,
                request.normalize() ? perMatrix * gains.removedPower() : 1,
                longest);
    }

    private static double[] fromEarliest(double[] delays, int perBlock) {
        for (int first = 0; first < delays.length; first += perBlock) {
            double earliest = Arrays.stream(delays, first, first + perBlock)
                    .filter(delay -> delay >= 0)
                    .min()
                    .orElse(0);
            for (int ray = first; ray < first + perBlock; ray++) {
                delays[ray] -= earliest;
            }
        }
        return delays;
    }

    private int taps(double longest) {
        if (longest * sampleRate > Profiles.MOST_DELAY - 2 * LATENCY - 2) {
            throw new InputException(
                    "the channel file's delays reach " + String.format(Locale.ROOT, "%.3g", longest) + " s, which is "
                            + Numbers.brief(Math.rint(longest * sampleRate)) + " samples, and all taps must lie within "
                            + Profiles.MOST_DELAY + "; are they in seconds?");
        }
        return (int) (longest * sampleRate) + 2 * LATENCY + 2;
    }

    /** Adds one ray, with its delay in samples, to one entry of a block's matrices. */
    private void add(double re, double im, double delay, float[] parts, int first, int stride) {
        if (frequencies.isEmpty()) {
            // Rounding must not make a whole delay a fractional one.
            DelayFilter filter = DelayFilter.sinc(Math.rint(delay * 1e4) / 1e4).later(LATENCY);
            for (int tap = 0, at = first + filter.firstAge() * stride;
                    tap < filter.taps().size();
                    tap++, at += stride) {
                parts[at] += (float) (re * filter.taps().get(tap));
                parts[at + 1] += (float) (im * filter.taps().get(tap));
            }
        }
        for (int use = 0, at = first; use < frequencies.size(); use++, at += stride) {
            double cycles = -delay * frequencies.get(use);
            parts[at] += (float) (re * UnitCircle.cos(cycles) - im * UnitCircle.sin(cycles));
            parts[at + 1] += (float) (re * UnitCircle.sin(cycles) + im * UnitCircle.cos(cycles));
        }
    }

    /** What is odd about the longest delay of a file that was read. */
    static List<String> warnings(double longest, double sampleRate, ChannelInput input) {
        if (longest > LONGEST_PLAUSIBLE || (longest > 0 && longest < SHORTEST_PLAUSIBLE)) {
            return List.of("warning: the file's delays span " + String.format(Locale.ROOT, "%.3g", longest)
                    + " s, which is only plausible in another unit; " + FileFading.DELAYS + " takes seconds");
        }
        return input.isForeign() || longest * sampleRate <= input.symbols().prefix()
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "warning: the file's last ray comes after %.1f samples, which passes the cyclic prefix of %d; it turns the subcarriers, but the interference between symbols is left out, so lengthen the prefix",
                        longest * sampleRate,
                        input.symbols().prefix()));
    }
}
