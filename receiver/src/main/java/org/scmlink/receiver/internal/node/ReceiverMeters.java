package org.scmlink.receiver.internal.node;

import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.scmlink.internal.Json;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.node.Metric;
import org.scmlink.internal.node.Metrics;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.RecentRatio;
import org.scmlink.internal.scenario.CsiMode;
import org.scmlink.internal.scenario.Settings;

/** The error metrics of a receiver, and the live figures made from them. */
final class ReceiverMeters {
    private final Supplier<Counts> counts;
    private final RecentRatio ber;
    private final RecentRatio spatialBer;
    private final RecentRatio symbolBer;
    private final RecentRatio decodedBer;
    private final boolean coded;

    /** What an earlier receiver counted. Counters leave it out, as Prometheus expects them to start from zero. */
    private volatile Counts inherited = new Counts();

    ReceiverMeters(Node node, Metrics metrics, Settings settings, Supplier<Counts> counts) {
        this.counts = counts;
        coded = settings.layout().fec() != Fec.NONE;
        ber = node.recent(own(Count.SPATIAL_ERRORS, Count.SYMBOL_ERRORS), own(Count.SPATIAL_BITS, Count.SYMBOL_BITS));
        spatialBer = node.recent(own(Count.SPATIAL_ERRORS), own(Count.SPATIAL_BITS));
        symbolBer = node.recent(own(Count.SYMBOL_ERRORS), own(Count.SYMBOL_BITS));
        decodedBer = node.recent(own(Count.DECODED_ERRORS), own(Count.DECODED_BITS));
        metrics.add(Metric.BIT_ERRORS, own(Count.SPATIAL_ERRORS), "part", "spatial");
        metrics.add(Metric.BIT_ERRORS, own(Count.SYMBOL_ERRORS), "part", "symbol");
        metrics.add(Metric.BIT_DECISIONS, own(Count.SPATIAL_BITS), "part", "spatial");
        metrics.add(Metric.BIT_DECISIONS, own(Count.SYMBOL_BITS), "part", "symbol");
        metrics.add(Metric.BIT_ERROR_RATIO, ber);
        metrics.add(Metric.PACKET_ERRORS, own(Count.PACKET_ERRORS));
        if (coded) {
            metrics.add(Metric.DECODED_BIT_ERRORS, own(Count.DECODED_ERRORS));
            metrics.add(Metric.DECODED_BIT_DECISIONS, own(Count.DECODED_BITS));
            metrics.add(Metric.DECODED_BIT_ERROR_RATIO, decodedBer);
        }
        if (settings.receiver().csi() != CsiMode.GIVEN) {
            metrics.add(Metric.CSI_MSE, () -> counts.get().estimateMse());
        }
    }

    void inherit(Counts earlier) {
        inherited = earlier;
    }

    private DoubleSupplier own(Count... parts) {
        return () -> {
            long sum = 0;
            for (Count part : parts) {
                sum += Math.max(0, counts.get().get(part) - inherited.get(part));
            }
            return sum;
        };
    }

    /** Ratios of the last few seconds, and totals of the whole stream. */
    Map<String, Object> live() {
        Counts totals = counts.get();
        Map<String, Object> live = Json.object(
                "ber", ber.getAsDouble(),
                "spatial_ber", spatialBer.getAsDouble(),
                "symbol_ber", symbolBer.getAsDouble(),
                "uses", totals.get(Count.USES),
                "bits", totals.bits(),
                "bit_errors", totals.bitErrors(),
                "payload_bytes", totals.get(Count.PAYLOAD_BYTES));
        if (coded) {
            live.put("decoded_ber", decodedBer.getAsDouble());
            live.put("decoded_bits", totals.get(Count.DECODED_BITS));
            live.put("decoded_bit_errors", totals.get(Count.DECODED_ERRORS));
        }
        return live;
    }
}
