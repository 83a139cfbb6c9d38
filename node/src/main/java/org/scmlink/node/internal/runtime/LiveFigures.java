package org.scmlink.node.internal.runtime;

import org.jspecify.annotations.Nullable;

/** A receiver's ratios of the last few seconds, and its totals of the whole stream. */
public record LiveFigures(
        double ber,
        double spatialBer,
        double symbolBer,
        long uses,
        long bits,
        long bitErrors,
        long payloadBytes,
        @Nullable Decoded decoded,
        @Nullable Loop loop,
        double bytesPerSecond,
        double progress,
        @Nullable Timed timed) {
    /** Those of a timed link. {@code delaySeconds} is the mean of the recent packets. */
    public record Timed(AirStatus air, boolean packets, double delaySeconds, long packetsLost, long framesLate) {}

    /** The same after FEC. {@code meanIterations} is NaN for a decoder that does not iterate. */
    public record Decoded(double ber, double bler, double meanIterations, long bits, long bitErrors) {}

    /** Those of a link with feedback. */
    public record Loop(double goodput, String mode, double transmissions, double delaySeconds) {}
}
