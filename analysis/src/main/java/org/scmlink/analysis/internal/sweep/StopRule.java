package org.scmlink.analysis.internal.sweep;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.air.AirClock;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.Sum;
import org.scmlink.link.internal.scenario.Settings;

/**
 * When a point has had enough uses. With neither errors nor a precision, it runs exactly {@code maxUses}.
 *
 * @param minErrors for Monte Carlo; else 0
 * @param precision for importance sampling, the interval's reach as a share of the BER; else 0
 * @param airSeconds in place of {@code maxUses}, until the rule is put {@link #on} a link
 */
public record StopRule(
        long minErrors,
        long maxUses,
        double precision,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double airSeconds) {
    /** One deep fade can bring any number of errors, so they must also come from this many independent events. */
    private static final int LEAST_EVENTS = 30;

    public static StopRule exactly(long uses) {
        return new StopRule(0, uses, 0, null);
    }

    public static StopRule atErrors(long minErrors, long maxUses) {
        return new StopRule(minErrors, maxUses, 0, null);
    }

    public static StopRule atPrecision(double precision, long maxUses) {
        return new StopRule(0, maxUses, precision, null);
    }

    public static StopRule forAirTime(double seconds) {
        return new StopRule(0, 0, 0, seconds);
    }

    /** An air time becomes the frames of a link that start within it. */
    public StopRule on(Settings link) {
        if (airSeconds == null) {
            return this;
        }
        if (Double.isNaN(link.sampleRate())) {
            throw new InputException("--air-time needs " + Waveforms.SAMPLE_RATE);
        }
        long uses = link.airClock().useAt(Math.max(1, AirClock.nanos(airSeconds)));
        if (uses > 1e15) {
            throw new InputException("--air-time must end a sweep within 1e15 uses");
        }
        return exactly(uses);
    }

    public boolean isMet(Job job, ErrorMeasure measure, Counts counts) {
        return counts.get(Count.USES) >= maxUses || share(job, measure, counts) >= 1;
    }

    /** A guess of the uses that the point will have at its end. */
    double expectedUses(Job job, ErrorMeasure measure, Counts counts) {
        double share = share(job, measure, counts);
        return share == 0 ? (double) maxUses : Math.min((double) maxUses, counts.get(Count.USES) / Math.min(1, share));
    }

    /** About what share of the needed uses the counts have. */
    double share(Job job, ErrorMeasure measure, Counts counts) {
        if (precision > 0 && counts.get(Count.USES) > 0) {
            ErrorMeasure.Reading reading = measure.read(job, counts);
            return counts.get(Sum.SCORES) > 0 && reading.ratio() > 0
                    ? Math.pow(
                            precision
                                    * reading.ratio()
                                    / Math.max(reading.high() - reading.ratio(), reading.ratio() - reading.low()),
                            2)
                    : reading.high() < 1e-299 ? 1 : 0;
        }
        return minErrors == 0
                ? 0
                : Math.min(
                        (double) measure.errors(counts) / minErrors,
                        measure.events(counts) / Math.min(minErrors, LEAST_EVENTS));
    }

    /** Whether a fresh run under this rule would pass through counts that were reached under another. */
    public boolean reaches(Job job, StopRule earlier, Counts counts) {
        long uses = counts.get(Count.USES);
        boolean errorsAllow = minErrors == 0
                || (earlier.minErrors > 0 && minErrors >= earlier.minErrors)
                || ErrorMeasure.ofSweep(job).errors(counts) < minErrors;
        boolean precisionAllows = precision == 0 || precision <= earlier.precision;
        return uses <= maxUses && (uses <= job.chunkUses() || (errorsAllow && precisionAllows));
    }

    /** As options. */
    @Override
    public String toString() {
        String most = Numbers.brief((double) maxUses);
        return minErrors > 0
                ? "--min-errors " + minErrors + " --max-uses " + most
                : precision > 0 ? "--precision " + Numbers.brief(precision) + " --max-uses " + most : "--uses " + most;
    }
}
