package org.scmlink.link.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.TransportBlockCounts;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.mode.McsTable;

/** The result fields of a link with feedback. */
public record TransportBlocks(
        long blocks,
        long blocksLost,
        List<Double> blockFailureRatios,
        double meanTransmissions,
        double goodputBitsPerUse,
        double goodputBitsPerUseLow,
        double goodputBitsPerUseHigh,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double goodputBitsPerSecond,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Share> modes) {
    /** A mode, and its share of the frames. */
    public record Share(
            String modulation,
            double codeRate,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer layers,

            double share) {}

    static TransportBlocks of(FrameFormat format, boolean showsLayers, double fadeUses, double airRate, Counts counts) {
        Feedback feedback = format.feedback();
        TransportBlockCounts own = counts.blocks();
        int most = feedback.transmissions();
        TransportBlockCounts.Goodput goodput = own.goodput(
                fadeUses,
                format.layouts().stream()
                                .mapToInt(FrameLayout::fullPayloadBytes)
                                .max()
                                .orElseThrow()
                        * (double) Byte.SIZE
                        / format.layout().frameUses());
        return new TransportBlocks(
                own.blocks(),
                own.failures(most),
                IntStream.rangeClosed(1, most)
                        .mapToObj(after -> (double) own.failures(after) / own.blocks())
                        .toList(),
                (double) own.transmissions(most) / own.blocks(),
                goodput.bitsPerUse(),
                goodput.low(),
                goodput.high(),
                Double.isNaN(airRate) ? null : goodput.bitsPerUse() * airRate,
                shares(feedback.mcsTable(), showsLayers, own));
    }

    /** The first mode may also be in the table, and then counts with it. */
    private static List<Share> shares(List<McsTable.Mcs> mcsTable, boolean showsLayers, TransportBlockCounts counts) {
        double all =
                IntStream.range(0, mcsTable.size()).mapToLong(counts::frames).sum();
        return IntStream.range(0, mcsTable.size())
                .filter(mode -> counts.frames(mode) > 0)
                .boxed()
                .collect(Collectors.groupingBy(
                        mcsTable::get,
                        () -> new TreeMap<>(Comparator.comparingInt(McsTable.Mcs::symbolBits)
                                .thenComparingDouble(McsTable.Mcs::codeRate)
                                .thenComparing(McsTable.Mcs::modulation)),
                        Collectors.summingLong(counts::frames)))
                .entrySet()
                .stream()
                .map(used -> new Share(
                        used.getKey().modulation(),
                        used.getKey().codeRate(),
                        showsLayers ? used.getKey().layers() : null,
                        used.getValue() / all))
                .toList();
    }
}
