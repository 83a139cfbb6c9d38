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
 * lines through their lower and their upper limits cross the target, widened by as much as the curve may bend away from a line.
 */
public final class TargetSearch {
    private static final double LOWEST_DB = -60;
    private static final double HIGHEST_DB = 100;
    private static final double FIRST_STEP_DB = 10;

    /** The reach of the first intervals, as a share of the error ratio. */
    private static final double FIRST_PRECISION = 0.25;

    /** Across a fall of more than this factor, a curve is not taken for straight. */
    private static final double STRAIGHT_FALL = 4;

    /** The logarithm of an uncoded error ratio bends by about a quarter of its slope in a decibel, and more near a floor. */
    private static final double USUAL_BEND = 0.5;

    private final Target target;
    private final Settings settings;
    private final Method method;
    private final ChunkRunner runner;
    private final DoubleConsumer onSnr;
    private final double lowestDb;
    private final double highestDb;
    private final Map<Double, Measurement> measured = new HashMap<>();
    private double precision = FIRST_PRECISION;
    private boolean exhausted;

    /** The bracket: the error ratio lies above the target at the one SNR, and not at the other. */
    private double below;

    private double above;

    /** {@code onSnr} hears each SNR while it is measured. */
    public TargetSearch(Target target, Settings settings, ChunkRunner runner, DoubleConsumer onSnr) {
        this.target = target;
        this.settings = settings;
        this.runner = runner;
        this.onSnr = onSnr;
        method = target.methodFor(settings);
        double lossDb = settings.channel().lossDb();
        below = lossDb;
        above = lossDb + FIRST_STEP_DB;
        lowestDb = LOWEST_DB + lossDb;
        highestDb = method == Method.IMPORTANCE
                ? Math.floor(ImportanceSampler.highestSnrDb(settings))
                : HIGHEST_DB + lossDb;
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
                double bent = right.ratio() == 0 ? 0 : bend(left, right) / 2 * (snrDb - below) * (above - snrDb);
                low -= bent;
                high += bent;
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
                !isAbove(below) && below > lowestDb;
                step = Math.min(FIRST_STEP_DB, 2 * step)) {
            above = below;
            below = Math.max(lowestDb, below - step);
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
        return below == lowestDb && read(below).high() < target.ratio()
                ? Optional.of("the " + name + " is below the target even at " + Numbers.plain(lowestDb) + " dB")
                : Optional.empty();
    }

    /**
     * The most by which the slope of the logarithm changes in a decibel, as a share of itself. A waterfall bends most where
     * it leaves the ratio of guessing.
     */
    private double bend(ErrorMeasure.Reading left, ErrorMeasure.Reading right) {
        double slope = Math.log(left.ratio() / right.ratio()) / (above - below);
        return Math.max(USUAL_BEND, slope / Math.log((target.ofWords() ? 1 : 0.5) / target.ratio()));
    }

    private boolean isTooWide() throws IOException, InterruptedException {
        double width = above - below;
        ErrorMeasure.Reading left = read(below);
        ErrorMeasure.Reading right = read(above);
        double bend = right.ratio() == 0 ? USUAL_BEND : bend(left, right);
        return bend * width * width / 8 > target.precisionDb() / 4
                || (width > target.precisionDb() && left.ratio() > STRAIGHT_FALL * right.ratio());
    }

    /** Until the error of interpolating takes at most a quarter of the precision. */
    private void narrow() throws IOException, InterruptedException {
        while (isTooWide()) {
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
                : StopRule.atErrors(
                        (long) errors,
                        Math.min(settings.channel().usesToCoverFile((long) enoughUses), target.maxUses()));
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
