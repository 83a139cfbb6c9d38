package org.scmlink.analysis.internal.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.scmlink.internal.text.Numbers;

/**
 * Maps the values of an axis to a share of its length.
 *
 * @param least on a log axis, the exponent; likewise {@code most} and {@code step}
 */
record Scale(double least, double most, double step, boolean logarithmic) {
    static final int USUAL_TICKS = 8;

    static Scale linear(DoubleSummaryStatistics values, int ticks) {
        if (values.getCount() == 0 || values.getMin() == values.getMax()) {
            double centre = values.getCount() == 0 ? 0 : values.getMin();
            return new Scale(centre - 1, centre + 1, 1, false);
        }
        double rough = (values.getMax() - values.getMin()) / ticks;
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

    /** Whole decades, and at most sixty of them. */
    static Scale logarithmic(DoubleSummaryStatistics positives) {
        double most = positives.getCount() == 0 ? 0 : Math.ceil(Math.log10(positives.getMax()));
        double least = positives.getCount() == 0 ? -1 : Math.floor(Math.log10(positives.getMin()));
        return decades(Math.max(most - 60, Math.min(least, most - 1)), most);
    }

    private static Scale decades(double least, double most) {
        return new Scale(least, most, most - least > 28 ? 5 : most - least > 14 ? 2 : 1, true);
    }

    /** Exactly the range that was asked for. */
    static Scale exactly(Figure.Range range, boolean logarithmic) {
        return logarithmic
                ? decades(Math.log10(range.from()), Math.log10(range.to()))
                : new Scale(
                        range.from(),
                        range.to(),
                        linear(DoubleStream.of(range.from(), range.to()).summaryStatistics(), USUAL_TICKS).step,
                        false);
    }

    /** The unlabelled positions of a log axis that has room for them. */
    double[] minorTicks() {
        return IntStream.range(
                        (int) Math.floor(least),
                        logarithmic && most - least <= 8 ? (int) Math.ceil(most) : Integer.MIN_VALUE)
                .boxed()
                .flatMapToDouble(decade -> IntStream.range(2, 10).mapToDouble(factor -> decade + Math.log10(factor)))
                .filter(tick -> tick > least && tick < most)
                .toArray();
    }

    double shareOfTick(double tick) {
        return (tick - least) / (most - least);
    }

    /** From 0 to 1 inside the axis, and finite outside it. */
    double share(double value) {
        return shareOfTick(logarithmic ? Math.log10(Math.max(value, Double.MIN_NORMAL)) : value);
    }

    /** The labelled positions; exponents on a log axis. */
    double[] ticks() {
        return LongStream.rangeClosed((long) Math.ceil(least / step - 1e-9), (long) Math.floor(most / step + 1e-9))
                .mapToDouble(index -> index * step)
                .toArray();
    }

    static String label(double tick) {
        return Numbers.brief(
                        Math.round(tick * 1e12) / 1e12 == 0
                                ? 0
                                : new BigDecimal(tick)
                                        .round(new MathContext(10))
                                        .doubleValue())
                .replace('-', '\u2212');
    }
}
