package org.scmlink.node.internal.runtime;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** How much one running total grew for each unit of another over the last three seconds. Thread-safe. */
public final class RecentRatio implements DoubleSupplier {
    private static final int SAMPLES = 3 * Node.TICKS_PER_SECOND;

    private final DoubleSupplier numerator;
    private final DoubleSupplier denominator;
    private final double[] numerators = new double[SAMPLES];
    private final double[] denominators = new double[SAMPLES];
    private int oldest;

    RecentRatio(DoubleSupplier numerator, DoubleSupplier denominator) {
        this.numerator = numerator;
        this.denominator = denominator;

        Arrays.fill(numerators, numerator.getAsDouble());
        Arrays.fill(denominators, denominator.getAsDouble());
    }

    synchronized void sample() {
        numerators[oldest] = numerator.getAsDouble();
        denominators[oldest] = denominator.getAsDouble();
        oldest = (oldest + 1) % SAMPLES;
    }

    /** NaN when the denominator stood still. */
    @Override
    public synchronized double getAsDouble() {
        double growth = denominator.getAsDouble() - denominators[oldest];
        return growth > 0 ? (numerator.getAsDouble() - numerators[oldest]) / growth : Double.NaN;
    }
}
