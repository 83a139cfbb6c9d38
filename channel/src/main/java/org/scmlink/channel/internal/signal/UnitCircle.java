package org.scmlink.channel.internal.signal;

import java.util.stream.IntStream;

/** Cosines and sines of whole turns, to within 3e-7. They are alike on every machine, and several times quicker than StrictMath's. */
public final class UnitCircle {
    private static final int STEPS = 4096;
    private static final double[] COSINES = IntStream.range(0, STEPS)
            .mapToDouble(step -> StrictMath.cos(2 * Math.PI * step / STEPS))
            .toArray();

    private UnitCircle() {}

    public static double cos(double cycles) {
        double nearest = Math.rint(cycles * STEPS);
        int step = (int) (long) nearest;
        return COSINES[step & (STEPS - 1)]
                + (cycles * STEPS - nearest) * (2 * Math.PI / STEPS) * COSINES[(step + STEPS / 4) & (STEPS - 1)];
    }

    public static double sin(double cycles) {
        return cos(cycles - 0.25);
    }
}
