package org.scmlink.link.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.scmlink.channel.internal.settings.Drops;
import org.scmlink.channel.internal.settings.Oscillator;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.scenario.PilotRules;
import org.scmlink.link.internal.scenario.Schedule;
import org.scmlink.link.internal.scenario.ScheduleCursor;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.detector.Detectors;

/** What the counts of a run show to be wrong with its receiver. */
final class Doubts {
    /** Guessing gets half the bits right, so a detector that does much worse has its bits turned over. */
    private static final double INVERTED_SHARE = 0.6;

    private static final int ENOUGH_BITS = 500;

    private Doubts() {}

    static List<String> of(Settings settings, Counts counts) {
        return Stream.of(invertedLlrs(settings, counts), lostCarrier(settings, counts.get(Count.USES)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> invertedLlrs(Settings settings, Counts counts) {
        double inverted = Math.max(counts.bitErrors(), counts.get(Count.OPPOSED_LLRS));
        if (!settings.receiver().isPlugin()
                || counts.bits() < ENOUGH_BITS
                || inverted < INVERTED_SHARE * counts.bits()) {
            return Optional.empty();
        }
        return Optional.of("warning: the LLRs of " + Detectors.DETECTOR + "="
                + settings.receiver().name()
                + " seem to have the wrong sign; they must be ln P(0)/P(1), which is positive for a 0");
    }

    /** The offset drifts in a straight line, so it is largest at an end of each stretch of the schedule. */
    private static Optional<String> lostCarrier(Settings settings, long uses) {
        if (!settings.receiver().csi().isEstimated()
                || settings.channel().oscillator().drift() == 0) {
            return Optional.empty();
        }
        Drops drops = settings.channel().drops();
        long lastUse = drops != null && settings.feedback().hasReports()
                ? uses / Feedback.DROP_FRAMES * settings.feedback().dropFrames()
                : uses;
        ScheduleCursor cursor = new ScheduleCursor(settings);
        Schedule schedule = settings.schedule();
        double largest = LongStream.concat(
                        LongStream.of(lastUse),
                        IntStream.range(0, schedule.dueAt(lastUse))
                                .mapToLong(schedule::atUse)
                                .flatMap(use -> LongStream.of(Math.max(0, use - 1), use)))
                .sorted()
                .mapToDouble(
                        use -> Math.abs(cursor.at(use).channel().oscillator().offsetAt((double)
                                settings.layout().waveform().samples(use))))
                .max()
                .orElseThrow();
        double range = PilotRules.offsetRange(settings.layout());
        if (largest <= range) {
            return Optional.empty();
        }
        return Optional.of(
                "warning: %s carried the carrier offset to %s Hz, out of the range of %s Hz that %s can follow; lower it, or run fewer uses"
                        .formatted(
                                Oscillator.CFO_RATE,
                                Numbers.brief((double) Math.round(largest * settings.sampleRate())),
                                Numbers.brief((double) Math.round(range * settings.sampleRate())),
                                settings.receiver().csi()));
    }
}
