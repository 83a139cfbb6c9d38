package org.scmlink.analysis.internal.sweep;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.grid.Point;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.link.internal.scenario.Settings;

/** Measures the points of a grid in turn. */
public record Sweep(Method method, StopRule rule, ChunkRunner runner) {
    /** Hears how a sweep is going. */
    public interface Listener {
        default void onProgress(Point point, double share, double secondsLeft) {}

        void onPoint(Point point, Job job, Measurement measurement);

        default void onCurveStopped(Point errorFree, int skipped) {}
    }

    /** Refuses a grid that the method does not cover at every point. */
    public static void requireCovered(Method method, Grid grid) {
        if (method != Method.MONTE_CARLO) {
            grid.points().forEach(point -> requireCovered(method, point.name(), point.settings()));
        }
    }

    static void requireCovered(Method method, String name, Settings settings) {
        if (method == Method.DROPS && settings.channel().usesOfFile() > 0) {
            throw new InputException(
                    name
                            + ": --method drops draws new channels, but a file's are given; a plain sweep covers the file evenly");
        }
        if (method == Method.DROPS
                && settings.feedback().hasReports()
                && !settings.schedule().isEmpty()) {
            throw new InputException(
                    name
                            + ": with feedback each drop starts the link afresh, so a schedule has no place in it; set schedule= to drop it");
        }
        if (method == Method.IMPORTANCE) {
            ImportanceSampler.gap(settings).ifPresent(gap -> {
                throw new InputException(name + ": importance sampling does not cover " + gap);
            });
        }
    }

    public void run(Grid grid, Checkpoint checkpoint, Listener listener) throws IOException, InterruptedException {
        // Only along the SNR is it known that the rest of a curve would have no errors either.
        boolean mayStop = rule.minErrors() > 0 && grid.runsAlongSnr();
        Forecast forecast = new Forecast(
                grid, mayStop, rule.on(grid.curves().get(0).get(0).settings()).maxUses());
        for (List<Point> curve : grid.curves()) {
            Deque<Point> left = new ArrayDeque<>(curve);
            while (!left.isEmpty()) {
                Point point = left.remove();
                Job job = new Job(point.settings(), method);
                ErrorMeasure measure = ErrorMeasure.ofSweep(job);
                StopRule own = rule.on(job.settings());
                Measurement measurement = new PointRun(job, measure, own, runner)
                        .from(checkpoint.restore(job), (soFar, usesPerSecond) -> {
                            if (!own.isMet(job, measure, soFar.counts())) {
                                checkpoint.save(point, job, soFar, false);
                            }
                            forecast.report(
                                    point,
                                    soFar.uses(),
                                    own.expectedUses(job, measure, soFar.counts()),
                                    left.size(),
                                    usesPerSecond,
                                    listener);
                        });
                checkpoint.save(point, job, measurement, true);
                forecast.pointDone(measurement.counts());
                listener.onPoint(point, job, measurement);
                int before = left.size();
                if (mayStop
                        && !job.settings().feedback().adapts()
                        && measure.errors(measurement.counts()) == 0
                        && left.removeIf(later -> later.x() > point.x())) {
                    listener.onCurveStopped(point, before - left.size());
                }
            }
            forecast.curveDone();
        }
    }
}
