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
        String stream, boolean underWay, boolean packets, String sourceIdentity, Goal goal, Counts acknowledged) {
    /** Where the stream will end, whichever comes first; each is infinite where it sets no end. */
    public record Goal(double uses, double seconds, double bytes) {
        /** NaN for a stream without an end. */
        public double progress(Counts counts, double elapsedSeconds) {
            double share = Math.max(
                    Math.max(counts.get(Count.USES) / uses, elapsedSeconds / seconds),
                    counts.get(Count.PAYLOAD_BYTES) / bytes);
            return Double.isFinite(Math.min(Math.min(uses, seconds), bytes)) ? Math.min(1, share) : Double.NaN;
        }
    }
}
