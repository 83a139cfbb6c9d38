package org.scmlink.analysis.internal.sweep;

import java.util.Map;
import org.scmlink.internal.Json;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.count.ErrorClusters;

/**
 * When a point has had enough uses.
 *
 * @param minErrors 0 to run exactly {@code maxUses}
 */
public record StopRule(long minErrors, long maxUses) {
    /** One deep fade can bring any number of errors, so they must also come from this many independent events. */
    private static final int LEAST_EVENTS = 30;

    public static StopRule exactly(long uses) {
        return new StopRule(0, uses);
    }

    /** The errors that matter: with FEC, those left after decoding. */
    static long errors(Counts counts) {
        return counts.get(Count.DECODED_BITS) > 0 ? counts.get(Count.DECODED_ERRORS) : counts.bitErrors();
    }

    boolean isMet(Counts counts) {
        return counts.get(Count.USES) >= maxUses || errorShare(counts) >= 1;
    }

    /** A guess of the uses that the point will have at its end. */
    double expectedUses(Counts counts) {
        double share = errorShare(counts);
        return share == 0 ? maxUses : Math.min((double) maxUses, counts.get(Count.USES) / Math.min(1, share));
    }

    private double errorShare(Counts counts) {
        ErrorClusters clusters = counts.get(Count.DECODED_BITS) > 0 ? counts.decodedClusters() : counts.rawClusters();
        long errors = errors(counts);
        return minErrors == 0
                ? 0
                : Math.min((double) errors / minErrors, clusters.events(errors) / Math.min(minErrors, LEAST_EVENTS));
    }

    public Map<String, Object> describe() {
        return minErrors == 0 ? Map.of("uses", maxUses) : Json.object("min_errors", minErrors, "max_uses", maxUses);
    }
}
