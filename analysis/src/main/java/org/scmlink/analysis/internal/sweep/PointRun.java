package org.scmlink.analysis.internal.sweep;

import java.io.IOException;
import java.util.List;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;

/**
 * Measures one job. Chunks are computed in parallel waves but merged in order, and the stop rule is asked after each
 * chunk, so the counts depend on neither threads, timing nor restarts.
 */
public record PointRun(Job job, ErrorMeasure measure, StopRule rule, ChunkRunner runner) {
    private static final long MOST_CHUNKS_PER_WAVE = 200_000;

    /** Hears of each wave. */
    interface Progress {
        void onWave(Measurement soFar, double usesPerSecond) throws IOException;
    }

    /** One scenario alone. */
    public static Measurement measure(Job job, StopRule rule, ChunkRunner runner)
            throws IOException, InterruptedException {
        return new PointRun(job, ErrorMeasure.ofSweep(job), rule, runner)
                .from(Measurement.none(), (soFar, speed) -> {});
    }

    /** Goes on from counts that a fresh run would pass through. */
    Measurement from(Measurement earlier, Progress progress) throws IOException, InterruptedException {
        boolean endsOnFile = job.settings().channel().usesOfFile() > 0
                && rule.isMet(job, measure, earlier.counts())
                && coveringUses(earlier) == earlier.uses();
        Measurement enough = endsOnFile ? earlier : untilMet(earlier, progress);
        // A file may be in any order, such as from strong to weak, so errors alone must not end a point inside it.
        long end = coveringUses(enough);
        return end == enough.uses()
                ? enough
                : new PointRun(job, measure, StopRule.exactly(end), runner).untilMet(enough, progress);
    }

    private long coveringUses(Measurement measurement) {
        return Math.max(
                measurement.uses(),
                Math.min(rule.maxUses(), job.settings().channel().usesToCoverFile(measurement.uses())));
    }

    private Measurement untilMet(Measurement earlier, Progress progress) throws IOException, InterruptedException {
        long chunkUses = job.chunkUses();
        Measurement measurement =
                earlier.uses() % chunkUses != 0 && earlier.uses() < rule.maxUses() ? toWholeChunks(earlier) : earlier;
        Counts counts = measurement.counts().copy();
        double chunks = runner.parallelism();
        while (!rule.isMet(job, measure, counts)) {
            long done = counts.get(Count.USES);
            double needed = Math.ceil((rule.expectedUses(job, measure, counts) - done) / chunkUses);
            long rounds =
                    (long) Math.ceil(Math.min(Math.min(chunks, needed), MOST_CHUNKS_PER_WAVE) / runner.parallelism());
            long end = Math.min(rule.maxUses(), done + Math.max(1, rounds) * runner.parallelism() * chunkUses);
            long start = System.nanoTime();
            List<Counts> wave = runner.run(job, done, end);
            double seconds = (System.nanoTime() - start) * 1e-9;
            for (int chunk = 0; chunk < wave.size() && !rule.isMet(job, measure, counts); chunk++) {
                counts.append(wave.get(chunk));
            }
            chunks = wave.size() * Math.min(8, runner.waveSeconds() / seconds);
            measurement = new Measurement(counts, measurement.seconds() + seconds, runner.kernel());
            progress.onWave(measurement, (end - done) / seconds);
        }
        return measurement;
    }

    /** A limit on the uses cut the last chunk short, and with it a frame. That chunk is computed again, and taken off.
     * The totals of blocks cannot be taken off, so a link with feedback starts afresh. */
    private Measurement toWholeChunks(Measurement cut) throws IOException, InterruptedException {
        if (job.settings().feedback().hasReports()) {
            return Measurement.none();
        }
        long whole = cut.uses() - cut.uses() % job.chunkUses();
        long leadInStart = Math.max(0, whole - cut.counts().longestBlockUses()) / job.chunkUses() * job.chunkUses();
        Counts leadIn = new Counts();
        if (whole > 0) {
            runner.run(job, leadInStart, whole).forEach(leadIn::append);
        }
        if (leadInStart == 0) {
            return new Measurement(leadIn, cut.seconds(), cut.kernel());
        }
        Counts counts = cut.counts().copy();
        counts.remove(runner.run(job, whole, cut.uses()).get(0), leadIn);
        return new Measurement(counts, cut.seconds(), cut.kernel());
    }
}
