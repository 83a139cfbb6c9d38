package org.scmlink.analysis.internal.sweep;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.scenario.Settings;

/**
 * Measures the points of a grid in turn. Chunks are computed in parallel waves but merged in order, and the stop rule is
 * asked after each chunk, so the counts depend on neither threads, timing nor restarts.
 */
public final class Sweep {
    private static final long USUAL_CHUNK_USES = 1 << 16;

    /** Caps a chunk's codewords times channel entries, so that large scenarios get short chunks. */
    private static final long CHUNK_WORK = 1L << 27;

    private static final long MOST_CHUNKS_PER_WAVE = 200_000;

    private final StopRule rule;
    private final ChunkRunner runner;
    private final Checkpoint checkpoint;
    private final Listener listener;

    /** Hears how a sweep is going. */
    public interface Listener {
        Listener NONE = new Listener() {};

        default void onProgress(Point point, double share, double secondsLeft) {}

        default void onPoint(Measurement measurement) {}

        default void onCurveStopped(Point errorFree, int skipped) {}
    }

    public Sweep(StopRule rule, ChunkRunner runner, Checkpoint checkpoint, Listener listener) {
        this.rule = rule;
        this.runner = runner;
        this.checkpoint = checkpoint;
        this.listener = listener;
    }

    /** The measured points of each curve. */
    public List<List<Measurement>> run(Grid grid) throws IOException, InterruptedException {
        // Only along the SNR is it known that the rest of a curve would have no errors either.
        boolean mayStop = rule.minErrors() > 0 && grid.runsAlongSnr();
        Forecast forecast = new Forecast(grid, rule);
        List<List<Measurement>> curves = new ArrayList<>();
        for (List<Point> curve : grid.curves()) {
            List<Measurement> measured = new ArrayList<>();
            Deque<Point> left = new ArrayDeque<>(curve);
            while (!left.isEmpty()) {
                Point point = left.remove();
                Measurement measurement = measure(point, forecast, left.size());
                forecast.pointDone(measurement.counts());
                measured.add(measurement);
                listener.onPoint(measurement);
                int before = left.size();
                if (mayStop
                        && StopRule.errors(measurement.counts()) == 0
                        && left.removeIf(later -> later.x() > point.x())) {
                    listener.onCurveStopped(point, before - left.size());
                }
            }
            forecast.curveDone();
            curves.add(measured);
        }
        return curves;
    }

    /** One scenario alone. */
    public static Measurement measure(Settings settings, StopRule rule, ChunkRunner runner)
            throws IOException, InterruptedException {
        return new Sweep(rule, runner, Checkpoint.NONE, Listener.NONE)
                .run(new Grid(Map.of("", settings.toDraft()), List.of()))
                .get(0)
                .get(0);
    }

    private Measurement measure(Point point, Forecast forecast, int pointsLeft)
            throws IOException, InterruptedException {
        Settings settings = point.settings();
        Measurement measurement = checkpoint.restore(point).orElse(new Measurement(point, new Counts(), 0, ""));
        Counts counts = measurement.counts();
        long chunkUses = chunkUses(settings);
        double chunks = runner.parallelism();
        while (!rule.isMet(counts)) {
            long done = counts.get(Count.USES);
            double needed = Math.ceil((rule.expectedUses(counts) - done) / chunkUses);
            long rounds =
                    (long) Math.ceil(Math.min(Math.min(chunks, needed), MOST_CHUNKS_PER_WAVE) / runner.parallelism());
            long end = Math.min(rule.maxUses(), done + Math.max(1, rounds) * runner.parallelism() * chunkUses);
            long start = System.nanoTime();
            List<Counts> wave = runner.run(settings, done, end, chunkUses);
            double seconds = (System.nanoTime() - start) * 1e-9;
            for (int chunk = 0; chunk < wave.size() && !rule.isMet(counts); chunk++) {
                counts.append(wave.get(chunk));
            }
            chunks = wave.size() * Math.min(8, runner.waveSeconds() / seconds);
            measurement = new Measurement(point, counts, measurement.seconds() + seconds, runner.kernel());
            if (!rule.isMet(counts)) {
                checkpoint.save(measurement, false);
            }
            forecast.report(point, counts, pointsLeft, (end - done) / seconds, listener);
        }
        checkpoint.save(measurement, true);
        return measurement;
    }

    /** Whole frames. Where a point stops depends on this, so it must not change between releases. */
    private static long chunkUses(Settings settings) {
        long uses = Math.min(
                USUAL_CHUNK_USES, CHUNK_WORK / ((long) settings.codebook().size() * settings.channelEntries()));
        int frame = settings.layout().frameUses();
        return Math.max(1, uses / frame) * frame;
    }
}
