package org.scmlink.link.internal.frame;

/**
 * What a frame of a timed link says of time.
 *
 * @param deliveryNs the air time at which the data that this frame completes is delivered
 * @param wallOriginUs in real time, when the air time was 0, in microseconds since the epoch; else 0
 * @param stampOriginNs the time stamp that a capture of the link gives the air time 0
 */
public record AirStamp(long deliveryNs, long wallOriginUs, long stampOriginNs) {
    /** The first of the link types that pcap keeps for private use, LINKTYPE_USER0. */
    public static final int USER_DATA = 147;

    /** When a packet arrived, in air time, and what a capture must know of it. */
    public record Arrival(long nanos, int keptBytes, int linkType) {}

    public boolean isRealTime() {
        return wallOriginUs != 0;
    }
}
