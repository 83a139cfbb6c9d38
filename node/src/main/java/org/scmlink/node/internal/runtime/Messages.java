package org.scmlink.node.internal.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.Outcome;

/** The JSON bodies of the messages between nodes. */
public final class Messages {
    private Messages() {}

    record Challenge(String role, String nonce) {}

    /**
     * The caller's half of the handshake. Its scenario is not resolved before the proof is checked.
     *
     * @param disagreement why two earlier nodes cannot go on; empty if they can
     */
    record Greeting(Hello hello, String nonce, String proof, JsonNode scenario, String disagreement) {}

    record Welcome(String proof, Counts counts) {}

    record Refusal(String message) {}

    /**
     * The transmitter's heartbeat, and the body of its END.
     *
     * @param seconds since the stream began; NaN before that
     * @param ending whether the source was carried to its end, or to the user's own limit
     * @param air null on a link that is not timed
     */
    public record StreamStatus(
            double seconds,
            long frames,
            long packetsDropped,
            Outcome ending,
            double ringFill,
            double lagSeconds,
            @Nullable AirStatus air) {
        public static final StreamStatus WAITING = new StreamStatus(Double.NaN, 0, 0, Outcome.DONE, 0, 0, null);

        public boolean hasBegun() {
            return !Double.isNaN(seconds);
        }
    }

    /** The channel's heartbeat, which passes the transmitter's on while there is one. */
    public record ChannelStatus(double ringFill, @Nullable StreamStatus transmitter) {}

    /** {@code change} is a fragment of a scenario. */
    public record PatchRequest(String id, String change) {}

    /** The new revision, or why there is none. */
    public record PatchReply(String id, Revision.@Nullable Stored revision, String error) {}

    /** The body of a message that needs none. */
    public record Empty() {}
}
