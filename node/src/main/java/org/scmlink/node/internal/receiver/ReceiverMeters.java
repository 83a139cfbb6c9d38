package org.scmlink.node.internal.receiver;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.node.internal.reception.Reception;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.Metric;
import org.scmlink.node.internal.runtime.Metrics;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.RecentRatio;

/** The error metrics of a receiver, and the live figures made from them. */
final class ReceiverMeters {
    private final Supplier<Counts> counts;
    private final RecentRatio ber;
    private final RecentRatio spatialBer;
    private final RecentRatio symbolBer;
    private final RecentRatio decodedBer;
    private final RecentRatio bler;
    private final RecentRatio iterations;
    private final boolean coded;
    private final @Nullable LoopMeters loop;

    /** What an earlier receiver counted. Counters leave it out, as Prometheus expects them to start from zero. */
    private volatile Counts inherited = new Counts();

    ReceiverMeters(Node node, Metrics metrics, FrameFormat format, Reception reception) {
        counts = reception::delivered;
        loop = format.feedback().isOn() ? new LoopMeters(node, metrics, format, reception, () -> inherited) : null;
        coded = format.layout().code().hasWords();
        ber = node.recent(own(Count.SPATIAL_ERRORS, Count.SYMBOL_ERRORS), own(Count.SPATIAL_BITS, Count.SYMBOL_BITS));
        spatialBer = node.recent(own(Count.SPATIAL_ERRORS), own(Count.SPATIAL_BITS));
        symbolBer = node.recent(own(Count.SYMBOL_ERRORS), own(Count.SYMBOL_BITS));
        decodedBer = node.recent(own(Count.DECODED_ERRORS), own(Count.DECODED_BITS));
        bler = node.recent(own(Count.CODE_WORD_ERRORS), own(Count.CODE_WORDS));
        iterations = node.recent(own(Count.DECODER_ITERATIONS), own(Count.CODE_WORDS));
        metrics.add(Metric.BIT_ERRORS, own(Count.SPATIAL_ERRORS), "part", "spatial");
        metrics.add(Metric.BIT_ERRORS, own(Count.SYMBOL_ERRORS), "part", "symbol");
        metrics.add(Metric.BIT_DECISIONS, own(Count.SPATIAL_BITS), "part", "spatial");
        metrics.add(Metric.BIT_DECISIONS, own(Count.SYMBOL_BITS), "part", "symbol");
        metrics.add(Metric.BIT_ERROR_RATIO, ber);
        metrics.add(Metric.PACKET_ERRORS, own(Count.PACKET_ERRORS));
        metrics.add(Metric.PACKETS_UNDELIVERED, own(Count.PACKETS_UNDELIVERED));
        metrics.add(Metric.FRAMES_LATE, own(Count.FRAMES_LATE));
        if (coded) {
            metrics.add(Metric.CODE_WORDS, own(Count.CODE_WORDS));
            metrics.add(Metric.CODE_WORD_ERRORS, own(Count.CODE_WORD_ERRORS));
            metrics.add(Metric.BLOCK_ERROR_RATIO, bler);
            metrics.add(Metric.DECODED_BIT_ERRORS, own(Count.DECODED_ERRORS));
            metrics.add(Metric.DECODED_BIT_DECISIONS, own(Count.DECODED_BITS));
            metrics.add(Metric.DECODED_BIT_ERROR_RATIO, decodedBer);
        }
        if (format.layout().code().fixedWordBits() > 0) {
            metrics.add(Metric.DECODER_ITERATIONS, own(Count.DECODER_ITERATIONS));
        }
        if (format.isEstimated()) {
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

    LiveFigures live(double bytesPerSecond, double progress, LiveFigures.@Nullable Timed timed) {
        Counts totals = counts.get();
        LiveFigures.Decoded decoded = new LiveFigures.Decoded(
                decodedBer.getAsDouble(),
                bler.getAsDouble(),
                totals.get(Count.DECODER_ITERATIONS) > 0 ? iterations.getAsDouble() : Double.NaN,
                totals.get(Count.DECODED_BITS),
                totals.get(Count.DECODED_ERRORS));
        return new LiveFigures(
                ber.getAsDouble(),
                spatialBer.getAsDouble(),
                symbolBer.getAsDouble(),
                totals.get(Count.USES),
                totals.bits(),
                totals.bitErrors(),
                totals.get(Count.PAYLOAD_BYTES),
                coded ? decoded : null,
                loop == null ? null : loop.live(),
                bytesPerSecond,
                progress,
                timed);
    }
}
