package org.scmlink.analysis.internal.sweep;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.scenario.Settings;

/**
 * Finds the SNR at which one link meets a target. It brackets the target with rough measurements, halves the bracket
 * until the curve is straight across it, and then measures both ends more and more precisely. The interval is where the
 * lines through their lower and their upper limits cross the target.
 */
public final class TargetSearch {
    private static final double LOWEST_DB = -60;
    private static final double HIGHEST_DB = 100;
    private static final double FIRST_STEP_DB = 10;

    /** The reach of the first intervals, as a share of the error ratio. */
    private static final double FIRST_PRECISION = 0.25;

    /** Across a fall of more than this factor, a curve is not taken for straight. */
    private static final double STRAIGHT_FALL = 4;

    private final Target target;
    private final Settings settings;
    private final Method method;
    private final ChunkRunner runner;
    private final DoubleConsumer onSnr;
    private final double highestDb;
    private final Map<Double, Measurement> measured = new HashMap<>();
    private double precision = FIRST_PRECISION;
    private boolean exhausted;

    /** The bracket: the error ratio lies above the target at the one SNR, and not at the other. */
    private double below = 0;

    private double above = FIRST_STEP_DB;

    /** {@code onSnr} hears each SNR while it is measured. */
    public TargetSearch(Target target, Settings settings, ChunkRunner runner, DoubleConsumer onSnr) {
        this.target = target;
        this.settings = settings;
        this.runner = runner;
        this.onSnr = onSnr;
        method = target.methodFor(settings);
        highestDb = method == Method.IMPORTANCE ? Math.floor(ImportanceSampler.highestSnrDb(settings)) : HIGHEST_DB;
    }

    public Target.Answer run() throws IOException, InterruptedException {
        while (true) {
            exhausted = false;
            bracket();
            Optional<String> obstacle = obstacle();
            if (obstacle.isPresent()) {
                return answer(Double.NaN, Double.NaN, Double.NaN, obstacle.get());
            }
            double reach = Double.POSITIVE_INFINITY;
            if (isAbove(below) && !isAbove(above)) {
                narrow();
                ErrorMeasure.Reading left = read(below);
                ErrorMeasure.Reading right = read(above);
                double snrDb = right.ratio() == 0 ? (below + above) / 2 : crossing(left.ratio(), right.ratio());
                double low =
                        left.low() > target.ratio() && right.low() == 0 ? below : crossing(left.low(), right.low());
                double high = right.high() < target.ratio() && right.ratio() == 0
                        ? above
                        : crossing(left.high(), right.high());
                reach = low <= snrDb && snrDb <= high ? Math.max(snrDb - low, high - snrDb) : reach;
                if (reach <= target.precisionDb() || (exhausted && reach <= FIRST_STEP_DB / 2)) {
                    return answer(
                            snrDb,
                            low,
                            high,
                            reach <= target.precisionDb()
                                    ? null
                                    : "--max-uses ended the search before the interval was as narrow as asked");
                }
            }
            if (exhausted) {
                return answer(
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        "errors are too rare to place the target within --max-uses "
                                + Numbers.brief((double) target.maxUses()));
            }
            precision *= Math.max(0.25, Math.min(0.8, 0.9 * target.precisionDb() / reach));
        }
    }

    private void bracket() throws IOException, InterruptedException {
        for (double step = above - below;
                !isAbove(below) && below > LOWEST_DB;
                step = Math.min(FIRST_STEP_DB, 2 * step)) {
            above = below;
            below = Math.max(LOWEST_DB, below - step);
        }
        for (double step = above - below;
                isAbove(above) && above < highestDb;
                step = Math.min(FIRST_STEP_DB, 2 * step)) {
            below = above;
            above = Math.min(highestDb, above + step);
        }
    }

    /** Why no SNR meets the target, once that is beyond doubt. */
    private Optional<String> obstacle() throws IOException, InterruptedException {
        String name = target.ofWords() ? "BLER" : "BER";
        if (above == highestDb && read(above).low() > target.ratio()) {
            boolean isFlat =
                    read(above).high() > read(highestDb - FIRST_STEP_DB).low() / 2;
            return Optional.of(String.format(
                    Locale.ROOT,
                    isFlat
                            ? "the %s has a floor of %.2e, above the target, up to %s dB"
                            : "the %s is still %.2e at %s dB, the highest SNR that is searched",
                    name,
                    read(above).ratio(),
                    Numbers.plain(highestDb)));
        }
        return below == LOWEST_DB && read(below).high() < target.ratio()
                ? Optional.of("the " + name + " is below the target even at " + Numbers.plain(LOWEST_DB) + " dB")
                : Optional.empty();
    }

    /** The logarithm of an error ratio bends by at most about a quarter of its slope in a decibel, so this width costs an eighth of the precision. */
    private void narrow() throws IOException, InterruptedException {
        while (above - below > 2 * Math.sqrt(target.precisionDb())
                || (above - below > target.precisionDb()
                        && read(below).ratio() > STRAIGHT_FALL * read(above).ratio())) {
            double middle = (below + above) / 2;
            if (isAbove(middle)) {
                below = middle;
            } else {
                above = middle;
            }
        }
    }

    /** NaN unless the line falls. */
    private double crossing(double left, double right) {
        return left > right && right > 0
                ? below + (above - below) * Math.log(left / target.ratio()) / Math.log(left / right)
                : Double.NaN;
    }

    private boolean isAbove(double snrDb) throws IOException, InterruptedException {
        return read(snrDb).ratio() > target.ratio();
    }

    /** A point below the target needs no more uses than one right on it. */
    private ErrorMeasure.Reading read(double snrDb) throws IOException, InterruptedException {
        Job job = new Job(Target.atSnr(settings, snrDb), method);
        ErrorMeasure measure = target.ofWords() ? ErrorMeasure.CODE_WORDS : ErrorMeasure.ofBits(job);
        double errors = Math.ceil(4 / (precision * precision));
        double enoughUses = Math.ceil(errors / target.ratio() / measure.perUse(settings.layout()) / job.chunkUses())
                * job.chunkUses();
        StopRule rule = method == Method.IMPORTANCE
                ? StopRule.atPrecision(precision, target.maxUses())
                : StopRule.atErrors((long) errors, (long) Math.min(enoughUses, (double) target.maxUses()));
        Measurement measurement = new PointRun(job, measure, rule, runner)
                .from(measured.getOrDefault(snrDb, Measurement.none()), (soFar, speed) -> onSnr.accept(snrDb));
        measured.put(snrDb, measurement);
        exhausted |= measurement.uses() >= target.maxUses();
        return measure.read(job, measurement.counts());
    }

    private Target.Answer answer(double snrDb, double low, double high, @Nullable String reason) {
        return new Target.Answer(
                snrDb,
                low,
                high,
                reason,
                method,
                measured.values().stream().mapToLong(Measurement::uses).sum(),
                measured.values().stream().mapToDouble(Measurement::seconds).sum(),
                Double.isNaN(snrDb) ? List.of() : warningsAt(below));
    }

    private List<String> warningsAt(double snrDb) {
        Job job = new Job(Target.atSnr(settings, snrDb), method);
        return Objects.requireNonNull(measured.get(snrDb)).result(job) instanceof Measurement.Counted row
                ? row.link().warnings()
                : List.of();
    }
}
