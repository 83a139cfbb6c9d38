package org.scmlink.analysis.internal.reproduce;

import java.util.List;
import org.scmlink.analysis.internal.sweep.Measurement;
import org.scmlink.analysis.internal.theory.Theory;

/** The measured points of one curve, and what can be read off them. */
record Curve(List<Measurement> points) {
    /** Fewer errors than this make a point too rough to read a ratio or a crossing from. */
    private static final int LEAST_ERRORS = 100;

    /** NaN where the point is missing or too rough. */
    double berAt(double x) {
        return points.stream()
                .filter(at -> at.point().x() == x && at.counts().bitErrors() >= LEAST_ERRORS)
                .mapToDouble(at -> at.counts().ber())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The union bound over the simulated BER. */
    double unionRatioAt(double x) {
        return points.stream()
                .filter(at -> at.point().x() == x)
                .mapToDouble(at -> Theory.sideUnion(at.point().settings()) / berAt(x))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Where the curve falls through a BER, interpolated on the log axis; NaN if it does not. */
    double crossing(double ber) {
        for (int i = 1; i < points.size(); i++) {
            double left = points.get(i - 1).point().x();
            double right = points.get(i).point().x();
            if (berAt(left) >= ber && berAt(right) < ber) {
                return left + (right - left) * Math.log(berAt(left) / ber) / Math.log(berAt(left) / berAt(right));
            }
        }
        return Double.NaN;
    }

    /** How many decibels less than a rival this curve needs for a BER. */
    double gainOver(Curve rival, double ber) {
        return rival.crossing(ber) - crossing(ber);
    }
}
