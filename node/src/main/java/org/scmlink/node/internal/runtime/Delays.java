package org.scmlink.node.internal.runtime;

import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The delays of delivered packets, to four digits, in memory that does not grow with their number. Thread-safe. */
public final class Delays {
    private @Nullable Histogram micros;
    private long leastNs = Long.MAX_VALUE;
    private long mostNs;
    private Figures figures = Figures.NONE;
    private boolean isStale;

    /** As results name them; NaN if no packet was delivered. */
    public record Figures(double delayMsMedian, double delayMsP99, double delayMsMax) {
        public static final Figures NONE = new Figures(Double.NaN, Double.NaN, Double.NaN);
    }

    public synchronized void add(long nanos) {
        if (micros == null) {
            micros = new Histogram(4);
        }
        micros.recordValue((nanos + 500) / 1000);
        leastNs = Math.min(leastNs, nanos);
        mostNs = Math.max(mostNs, nanos);
        isStale = true;
    }

    public synchronized Figures figures() {
        if (isStale && micros != null) {
            figures = new Figures(milliseconds(micros, 50), milliseconds(micros, 99), (double) mostNs / 1e6);
            isStale = false;
        }
        return figures;
    }

    private double milliseconds(Histogram all, double percentile) {
        return (double) Math.max(leastNs, Math.min(mostNs, 1000 * all.getValueAtPercentile(percentile))) / 1e6;
    }
}
