package org.scmlink.analysis.internal.reproduce;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.sweep.ErrorMeasure;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.link.internal.count.Counts;

/** The measured points of one curve, and what can be read off them. */
record Curve(List<Curve.At> points) {
    /** Fewer errors than this make a point too rough to read a ratio or a crossing from. */
    private static final int LEAST_ERRORS = 100;

    record At(double x, Job job, Counts counts) {
        ErrorMeasure.Reading reading() {
            return ErrorMeasure.ofSweep(job).read(job, counts);
        }

        /** NaN where the point is too rough. */
        double ratio() {
            return job.method() == Method.IMPORTANCE
                            || ErrorMeasure.ofSweep(job).errors(counts) >= LEAST_ERRORS
                    ? reading().ratio()
                    : Double.NaN;
        }
    }

    Optional<At> at(double x) {
        return points.stream().filter(at -> at.x == x).findFirst();
    }

    /** NaN where the point is missing or too rough. */
    double berAt(double x) {
        return at(x).map(At::ratio).orElse(Double.NaN);
    }

    /** The union bound over the simulated BER, at each point from some x on that is precise enough. */
    DoubleStream unionRatiosFrom(double x) {
        return points.stream()
                .filter(at -> at.x >= x && !Double.isNaN(at.ratio()))
                .mapToDouble(at -> Theory.beside(at.job.settings()).berUnion() / at.ratio());
    }

    /** This curve's error ratio over another's, at each point where both are precise enough. */
    DoubleStream ratiosTo(Curve other) {
        return points.stream().mapToDouble(at -> at.ratio() / other.berAt(at.x)).filter(Double::isFinite);
    }

    /** Where the curve falls through an error ratio, interpolated on the log axis; NaN if it does not. */
    double crossing(double ratio) {
        for (int i = 1; i < points.size(); i++) {
            At left = points.get(i - 1);
            At right = points.get(i);
            if (left.ratio() >= ratio && right.ratio() < ratio) {
                return left.x
                        + (right.x - left.x) * Math.log(left.ratio() / ratio) / Math.log(left.ratio() / right.ratio());
            }
        }
        return Double.NaN;
    }

    /** How many decibels less than a rival this curve needs for an error ratio. */
    double gainOver(Curve rival, double ratio) {
        return rival.crossing(ratio) - crossing(ratio);
    }

    double[] gainsOver(List<Curve> rivals, double ratio) {
        return rivals.stream().mapToDouble(rival -> gainOver(rival, ratio)).toArray();
    }

    /** The best of some rivals at a point, if any was measured there. */
    static Optional<ErrorMeasure.Reading> best(List<Curve> rivals, double x) {
        return rivals.stream()
                .flatMap(rival -> rival.at(x).stream())
                .map(At::reading)
                .min(Comparator.comparingDouble(ErrorMeasure.Reading::ratio));
    }

    /** Where this curve's interval lies below, or above, that of the best rival. */
    Standing against(List<Curve> rivals) {
        Standing standing = new Standing("better", "worse");
        points.forEach(at -> best(rivals, at.x)
                .ifPresent(rival -> standing.add(
                        at.x,
                        Claim.Verdict.ofBelow(at.reading().low(), at.reading().high(), rival.low(), rival.high()))));
        return standing;
    }
}
