package org.scmlink.node.internal.transmitter;

import org.scmlink.node.internal.payload.Source;

/**
 * When a stream ends, and how fast it flows.
 *
 * @param uses {@link #UNLIMITED} for no limit
 * @param seconds infinite for no limit, and NaN if the user named none
 * @param rate uses a second, or 0 for as fast as possible
 * @param airSeconds the air time after which the source ends; infinite for no limit, and NaN on a link that is not timed
 */
public record Limits(long uses, double seconds, double rate, double airSeconds, boolean isRealTime) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    private static final double GENERATOR_SECONDS = 10;

    /** Those of an untimed link. */
    public Limits(long uses, double seconds, double rate) {
        this(uses, seconds, rate, Double.NaN, false);
    }

    public boolean isTimed() {
        return !Double.isNaN(airSeconds);
    }

    /** Fills in the time that an endless generator gets when there is no limit. */
    Limits forSource(Source source) {
        double otherwise = source.isEndless() && uses == UNLIMITED ? GENERATOR_SECONDS : Double.POSITIVE_INFINITY;
        return new Limits(uses, Double.isNaN(seconds) ? otherwise : seconds, rate, airSeconds, isRealTime);
    }
}
