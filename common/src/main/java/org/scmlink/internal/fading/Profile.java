package org.scmlink.internal.fading;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The paths of a tapped delay line. A delay between samples is a windowed sinc of 20 taps, whose error stays under −40 dB
 * in the central 85 % of the band. To keep those taps causal, all paths are late by {@link #latency}.
 *
 * @param description empty for a flat channel
 */
public record Profile(String description, List<Ray> paths) {
    static final Profile FLAT = new Profile("", List.of(new Ray(0, 1, false)));
    public static final int TAPS = 20;
    private static final double KAISER_BETA = 4.4;

    /** One path: its delay in samples, its share of the power, and whether it is a standard's line of sight. */
    public record Ray(double delay, double power, boolean lineOfSight) {
        public boolean isWhole() {
            return delay == Math.rint(delay);
        }

        private int firstTap() {
            return (int) delay - (isWhole() ? 0 : TAPS / 2 - 1);
        }

        /** The filter that makes the delay, earliest tap first. */
        public double[] taps() {
            return isWhole()
                    ? new double[] {1}
                    : IntStream.range(0, TAPS)
                            .mapToDouble(tap -> firstTap() + tap - delay)
                            .map(x -> StrictMath.sin(Math.PI * x)
                                    / (Math.PI * x)
                                    * besselI0(KAISER_BETA * Math.sqrt(1 - 4 * x * x / (TAPS * TAPS)))
                                    / besselI0(KAISER_BETA))
                            .toArray();
        }
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 25; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    public boolean isFlat() {
        return description.isEmpty();
    }

    /** In samples. */
    public int latency() {
        return Math.max(0, -paths.stream().mapToInt(Ray::firstTap).min().orElseThrow());
    }

    /** The age of the sample that a path's first tap takes. */
    public int firstTap(Ray path) {
        return latency() + path.firstTap();
    }

    /** The earlier samples on which an output depends. */
    public int memory() {
        return paths.stream()
                .mapToInt(path -> firstTap(path) + (path.isWhole() ? 0 : TAPS - 1))
                .max()
                .orElseThrow();
    }

    public double longestDelay() {
        return paths.stream().mapToDouble(Ray::delay).max().orElseThrow();
    }
}
