package org.scmlink.node.internal.receiver;

import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.node.internal.reception.Reception;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.Metric;
import org.scmlink.node.internal.runtime.Metrics;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.RecentRatio;

/** The metrics of a link with feedback, and the live figures made from them. */
final class LoopMeters {
    private final FrameFormat format;
    private final Reception reception;
    private final RecentRatio goodput;
    private final RecentRatio transmissions;
    private final RecentRatio delay;

    /** {@code inherited} gives what an earlier receiver counted. */
    LoopMeters(Node node, Metrics metrics, FrameFormat format, Reception reception, Supplier<Counts> inherited) {
        this.format = format;
        this.reception = reception;
        int most = format.feedback().transmissions();
        Function<ToLongFunction<Counts>, DoubleSupplier> own = total -> () ->
                (double) Math.max(0, total.applyAsLong(reception.delivered()) - total.applyAsLong(inherited.get()));
        DoubleSupplier blocks = own.apply(counts -> counts.blocks().blocks());
        goodput = node.recent(
                own.apply(counts -> counts.blocks().deliveredBits()), own.apply(counts -> counts.get(Count.USES)));
        transmissions = node.recent(own.apply(counts -> counts.blocks().transmissions(most)), blocks);
        delay = node.recent(reception::delaySeconds, () -> (double) reception.releases());
        metrics.add(Metric.BLOCKS, blocks);
        metrics.add(Metric.BLOCKS_LOST, own.apply(counts -> counts.blocks().failures(most)));
        metrics.add(Metric.GOODPUT, goodput);
        metrics.add(Metric.TRANSMISSIONS, transmissions);
        metrics.add(Metric.DELIVERY_DELAY, delay);
        metrics.add(Metric.MODE_BITS, () -> layout().bitsPerLabel());
        metrics.add(Metric.MODE_CODE_RATE, () -> layout().code().rate());
    }

    private FrameLayout layout() {
        return format.layouts().get(reception.mode());
    }

    LiveFigures.Loop live() {
        return new LiveFigures.Loop(
                goodput.getAsDouble(),
                String.format(
                        Locale.ROOT,
                        "%s, rate %.2f",
                        layout().alphabet().name(),
                        layout().code().rate()),
                transmissions.getAsDouble(),
                delay.getAsDouble());
    }
}
