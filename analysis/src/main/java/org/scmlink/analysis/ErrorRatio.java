package org.scmlink.analysis;

/**
 * Errors among some bits or code words, with the 95 % interval of their ratio.
 *
 * @param errors how many were wrong
 * @param total how many were decided
 * @param low the lower end of the interval
 * @param high the upper end of the interval
 */
public record ErrorRatio(long errors, long total, double low, double high) {
    /** The errors over the total. */
    public double ratio() {
        return (double) errors / total;
    }
}
