package org.scmlink.node.internal.runtime;

/** What the transmitter of a timed link knows of its clock and its queue. */
public record AirStatus(
        double airSeconds,
        long queueBytes,
        double queueAgeSeconds,
        long packetsOverflowed,
        long packetsExpired,
        Delays.Figures delays) {
    public static final AirStatus START = new AirStatus(0, 0, 0, 0, 0, Delays.Figures.NONE);
}
