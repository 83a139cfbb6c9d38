package org.scmlink.analysis.internal.sweep;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.Sum;
import org.scmlink.link.internal.result.Levels;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Settings;

/** What has been counted for a job. */
public record Measurement(Counts counts, double seconds, String kernel) {
    /** A row of a Monte-Carlo sweep. */
    public record Counted(@JsonUnwrapped LinkResult link, Method method) {}

    /** A row of importance sampling. It has no counts of bits or errors, as its errors are tilted ones. */
    public record Weighted(
            long uses,
            double ber,
            double berLow,
            double berHigh,
            double spatialBer,
            double symbolBer,
            @JsonUnwrapped Levels levels,
            double seconds,
            double usesPerSecond,
            String kernel,
            Settings scenario,
            String version,
            Number bitsPerUse,
            double ser,
            int bitsPerLabel,
            Method method) {}

    public static Measurement none() {
        return new Measurement(new Counts(), 0, "");
    }

    public long uses() {
        return counts.get(Count.USES);
    }

    public Record result(Job job) {
        return switch (job.method()) {
            case MONTE_CARLO, DROPS ->
                new Counted(LinkResult.of(job.link(), counts, seconds, uses(), kernel), job.method());
            case IMPORTANCE -> weighted(job);
        };
    }

    private Weighted weighted(Job job) {
        Settings settings = job.settings();
        ErrorMeasure.Reading ber = ErrorMeasure.SCORES.read(job, counts);
        double unit = ber.ratio() == 0 ? 0 : ErrorMeasure.scoreUnit(counts);
        int spatialBits = settings.alphabet().spatialBits();
        int symbolBits = settings.bitsPerLabel() - spatialBits;
        double spatial = counts.get(Sum.SPATIAL_SCORES);
        return new Weighted(
                uses(),
                ber.ratio(),
                ber.low(),
                ber.high(),
                spatial * unit / spatialBits,
                (counts.get(Sum.SCORES) - spatial) * unit / symbolBits,
                Levels.of(settings),
                seconds,
                uses() / seconds,
                kernel,
                settings,
                Version.NUMBER,
                settings.alphabet().bitsPerUse(),
                Math.min(1, counts.get(Sum.LABEL_SCORES) * unit),
                settings.bitsPerLabel(),
                job.method());
    }
}
