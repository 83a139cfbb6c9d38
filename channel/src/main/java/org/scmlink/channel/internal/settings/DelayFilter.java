package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.stream.IntStream;
import org.scmlink.channel.internal.signal.TapKernels;

/**
 * A filter that delays samples.
 *
 * @param firstAge the age of the newest sample that it takes
 * @param taps the newest sample's first
 */
public record DelayFilter(int firstAge, List<Double> taps) {
    private static final int TAPS = TapKernels.TAPS;
    private static final double KAISER_BETA = 4.4;

    public static DelayFilter whole(int delay) {
        return new DelayFilter(delay, List.of(1.0));
    }

    /** A straight line between the two nearest samples. */
    public static DelayFilter line(double delay) {
        int whole = (int) delay;
        return delay == whole ? whole(whole) : new DelayFilter(whole, List.of(whole + 1 - delay, delay - whole));
    }

    /** A windowed sinc, whose error stays under −40 dB in the central 85 % of the band. */
    public static DelayFilter sinc(double delay) {
        int first = (int) delay - (TAPS / 2 - 1);
        return delay == (int) delay
                ? whole((int) delay)
                : new DelayFilter(
                        first,
                        IntStream.range(0, TAPS)
                                .mapToDouble(tap -> first + tap - delay)
                                .mapToObj(x -> windowedSinc(x, TAPS, KAISER_BETA))
                                .toList());
    }

    /** The weight of a sample that lies so far from the wanted point, under a Kaiser window of some length. */
    public static double windowedSinc(double x, int taps, double beta) {
        return (x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x))
                * besselI0(beta * Math.sqrt(1 - 4 * x * x / (taps * taps)))
                / besselI0(beta);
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

    public DelayFilter later(int samples) {
        return new DelayFilter(firstAge + samples, taps);
    }

    public int lastAge() {
        return firstAge + taps.size() - 1;
    }
}
