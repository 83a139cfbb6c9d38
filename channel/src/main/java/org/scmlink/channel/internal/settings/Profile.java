package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.scmlink.internal.waveform.Waveform;

/**
 * The paths of a tapped delay line.
 *
 * @param description empty for a flat channel, and where a file gives the paths
 * @param latency the samples by which all paths are late, so that the filters of their delays are causal
 * @param isFlat whether the scenario has no multipath at all, not even a profile of one tap
 */
public record Profile(String description, List<Tap> paths, int latency, boolean isFlat) {
    static final Profile FLAT = new Profile("", List.of(new Tap(0, 1, false)), 0, true);

    /** One path: its delay in samples, its share of the power, and whether it is a standard's line of sight. */
    public record Tap(double delay, double power, boolean lineOfSight) {
        /** By how many samples it moves the boundary between two symbols. */
        public int boundary() {
            return (int) Math.ceil(delay);
        }
    }

    /** Whether a path lies between two samples. */
    public boolean hasFractions() {
        return paths.stream().anyMatch(path -> path.delay != path.boundary());
    }

    /** The same paths, with the latency that a {@link DelayFilter} for each needs. */
    public Profile behindFilter() {
        return new Profile(
                description,
                paths,
                Math.max(
                        0,
                        -paths.stream()
                                .mapToInt(path -> DelayFilter.sinc(path.delay).firstAge())
                                .min()
                                .orElseThrow()),
                isFlat);
    }

    /** All paths later by some samples. */
    Profile later(double samples) {
        if (samples == 0) {
            return this;
        }
        Profile moved = new Profile(
                        isFlat ? "a delay between samples" : description,
                        paths.stream()
                                .map(tap -> new Tap(tap.delay + samples, tap.power, tap.lineOfSight))
                                .toList(),
                        0,
                        false)
                .behindFilter();
        return new Profile(moved.description, moved.paths, Math.max(latency, moved.latency), false);
    }

    /** The same delays, with the share of the power that a function gives each path by its number. */
    Profile withPowers(IntToDoubleFunction share) {
        return new Profile(
                description,
                IntStream.range(0, paths.size())
                        .mapToObj(path ->
                                new Tap(paths.get(path).delay, share.applyAsDouble(path), paths.get(path).lineOfSight))
                        .toList(),
                latency,
                isFlat);
    }

    public double longestDelay() {
        return paths.stream().mapToDouble(Tap::delay).max().orElseThrow();
    }

    /** The mean power within the band, where every path keeps its phase. */
    double coherentGain(ChannelInput input) {
        Waveform band = input.symbols();
        double sum = 0;
        for (Tap a : paths) {
            for (Tap b : paths) {
                double gap = a.delay - b.delay;
                sum += Math.sqrt(a.power * b.power)
                        * (input.isForeign()
                                ? gap == 0 ? 1 : StrictMath.sin(Math.PI * gap) / (Math.PI * gap)
                                : IntStream.range(0, band.usesPerSymbol())
                                        .mapToDouble(use -> StrictMath.cos(
                                                2 * Math.PI * gap * band.frequency(use) / band.subcarriers()))
                                        .average()
                                        .orElseThrow());
            }
        }
        return sum;
    }
}
