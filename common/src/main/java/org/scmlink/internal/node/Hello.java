package org.scmlink.internal.node;

import java.util.Map;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.count.Counts;

/**
 * What the transmitter tells the other nodes about its stream whenever it connects.
 *
 * @param underWay whether the stream has reached a receiver before
 * @param acknowledged the last counts that a receiver acknowledged, from which a restarted one carries on
 * @param sourceIdentity tells a sink whether it is the source's file; empty for other sources
 */
public record Hello(String stream, boolean underWay, boolean packets, String sourceIdentity, Counts acknowledged) {
    static Hello from(Fields fields) {
        return new Hello(
                fields.text("stream"),
                fields.flag("under_way"),
                fields.flag("packets"),
                fields.text("source_identity"),
                Counts.from(fields.object("acknowledged")));
    }

    Map<String, Object> toMap() {
        return Json.object(
                "stream",
                stream,
                "under_way",
                underWay,
                "packets",
                packets,
                "source_identity",
                sourceIdentity,
                "acknowledged",
                acknowledged.toMap());
    }
}
