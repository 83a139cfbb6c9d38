package org.scmlink.analysis.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scmlink.internal.scenario.Numbers;

/**
 * Maps the values of an axis to a share of its length.
 *
 * @param least on a log axis, the exponent; likewise {@code most} and {@code step}
 */
record Scale(double least, double most, double step, boolean logarithmic) {
    static Scale linear(DoubleSummaryStatistics values) {
        if (values.getCount() == 0 || values.getMin() == values.getMax()) {
            double centre = values.getCount() == 0 ? 0 : values.getMin();
            return new Scale(centre - 1, centre + 1, 1, false);
        }
        double rough = (values.getMax() - values.getMin()) / 8;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(factor -> factor * decade >= rough)
                        .findFirst()
                        .orElse(10);
        return new Scale(
                Math.floor(values.getMin() / step + 1e-9) * step,
                Math.ceil(values.getMax() / step - 1e-9) * step,
                step,
                false);
    }

    /** Whole decades, and at most fifteen of them. */
    static Scale logarithmic(DoubleSummaryStatistics positives) {
        double most = positives.getCount() == 0 ? 0 : Math.ceil(Math.log10(positives.getMax()));
        double least = positives.getCount() == 0 ? -1 : Math.floor(Math.log10(positives.getMin()));
        return new Scale(Math.max(most - 15, Math.min(least, most - 1)), most, 1, true);
    }

    /** From 0 to 1 inside the axis, and finite outside it. */
    double share(double value) {
        return ((logarithmic ? Math.log10(Math.max(value, Double.MIN_NORMAL)) : value) - least) / (most - least);
    }

    /** The labelled positions; exponents on a log axis. */
    double[] ticks() {
        return IntStream.rangeClosed(0, (int) Math.round((most - least) / step))
                .mapToDouble(index -> least + index * step)
                .toArray();
    }

    static String label(double tick) {
        return Numbers.plain(
                        Math.round(tick * 1e12) / 1e12 == 0
                                ? 0
                                : new BigDecimal(tick)
                                        .round(new MathContext(10))
                                        .doubleValue())
                .replace('-', '\u2212');
    }
}
