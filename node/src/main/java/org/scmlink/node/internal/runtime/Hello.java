package org.scmlink.node.internal.runtime;

import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;

/**
 * What the transmitter tells the other nodes about its stream whenever it connects.
 *
 * @param underWay whether the stream has reached a receiver before
 * @param acknowledged the last counts that a receiver acknowledged, from which a restarted one carries on
 * @param sourceIdentity tells a sink whether it is the source's file; empty for other sources
 */
public record Hello(
        String stream, boolean underWay, Cargo cargo, String sourceIdentity, Goal goal, Counts acknowledged) {
    /**
     * What the receiver must be ready for.
     *
     * @param isHeld whether it has had to hold data for a delay in real time, which a restart would lose
     */
    public record Cargo(boolean packets, boolean isTimed, boolean isHeld) {}

    /** Where the stream will end, whichever comes first; each is infinite where it sets no end. */
    public record Goal(double uses, double seconds, double bytes, double airSeconds) {
        /** NaN for a stream without an end. */
        public double progress(Counts counts, double elapsedSeconds, double elapsedAir) {
            double share = Math.max(
                    Math.max(counts.get(Count.USES) / uses, elapsedSeconds / seconds),
                    Math.max(counts.get(Count.PAYLOAD_BYTES) / bytes, elapsedAir / airSeconds));
            return Double.isFinite(Math.min(Math.min(uses, seconds), Math.min(bytes, airSeconds)))
                    ? Math.min(1, share)
                    : Double.NaN;
        }
    }
}
