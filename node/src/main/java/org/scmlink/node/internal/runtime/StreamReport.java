package org.scmlink.node.internal.runtime;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.scenario.Change;
import org.scmlink.link.internal.scenario.Settings;

/**
 * What a receiver knows when its stream has ended.
 *
 * @param timedUses the uses that took the {@code seconds}; a restarted receiver has not seen them all
 */
public record StreamReport(
        Settings scenario,
        Counts counts,
        double seconds,
        long timedUses,
        String kernel,
        Ending ending,
        List<Change.Listed> changes) {
    /** How the stream ended. */
    public record Ending(
            boolean complete,
            long framesLost,
            boolean packets,
            long packetsDropped,
            @Nullable AirStatus air) {}

    /** The result fields of {@code run}, {@code receiver} and {@code replay}. */
    public record Result(
            @JsonUnwrapped LinkResult link,
            long payloadBytes,
            long frames,
            long framesLost,
            boolean complete,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double airBitsPerSecond,

            @JsonUnwrapped @Nullable Packets packets,
            @JsonUnwrapped @Nullable Timed timed,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Change.Listed> changes) {}

    /** What became of datagrams or messages. */
    public record Packets(long packets, long packetErrors, long packetsDropped, long packetsUndelivered) {}

    /** The fields of a timed link. Those of packets are null on a link that carries a stream. */
    public record Timed(
            double airSeconds,
            long framesLate,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long packetsExpired,

            @JsonUnwrapped Delays.@Nullable Figures delays) {}

    public Result toResult() {
        AirStatus air = ending.air;
        double airRate = air == null || air.airSeconds() == 0
                ? scenario.airRate()
                : (double) counts.get(Count.USES) / air.airSeconds();
        LinkResult link = LinkResult.of(scenario, counts, seconds, timedUses, kernel, airRate);
        return new Result(
                link,
                counts.get(Count.PAYLOAD_BYTES),
                counts.get(Count.FRAMES),
                ending.framesLost,
                ending.complete,
                Double.isNaN(scenario.airRate())
                        ? null
                        : link.blocks() != null
                                ? link.blocks().goodputBitsPerUse() * airRate
                                : scenario.airRate()
                                        * scenario.layout().fullPayloadBytes()
                                        * Byte.SIZE
                                        / scenario.layout().frameUses(),
                ending.packets
                        ? new Packets(
                                counts.get(Count.PACKETS),
                                counts.get(Count.PACKET_ERRORS),
                                ending.packetsDropped,
                                counts.get(Count.PACKETS_UNDELIVERED))
                        : null,
                air == null
                        ? null
                        : new Timed(
                                air.airSeconds(),
                                counts.get(Count.FRAMES_LATE),
                                ending.packets ? air.packetsExpired() : null,
                                ending.packets ? air.delays() : null),
                changes);
    }
}
