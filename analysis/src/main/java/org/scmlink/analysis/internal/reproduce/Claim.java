package org.scmlink.analysis.internal.reproduce;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/** A statement, what was measured, and what follows by the stated test. */
public record Claim(String statement, String test, String measured, Verdict verdict) {
    /** The outcome of a test. */
    public enum Verdict {
        HOLDS("holds"),
        PARTLY("holds in part"),
        FAILS("does not hold"),
        UNDECIDED("undecided");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        static Verdict of(boolean holds) {
            return holds ? HOLDS : FAILS;
        }

        /** Whether one quantity is below another, which only intervals that do not overlap can tell. */
        static Verdict ofBelow(double low, double high, double otherLow, double otherHigh) {
            return high < otherLow ? HOLDS : low > otherHigh ? FAILS : UNDECIDED;
        }

        /** The verdict on a claim made of several. */
        static Verdict ofAll(Collection<Verdict> parts) {
            if (parts.contains(HOLDS)) {
                return parts.stream().allMatch(part -> part == HOLDS) ? HOLDS : PARTLY;
            }
            return parts.contains(FAILS) ? FAILS : UNDECIDED;
        }

        /** Tests values, of which NaN stands for one that could not be measured. */
        static Verdict ofEach(DoublePredicate test, double... values) {
            return ofAll(Arrays.stream(values)
                    .mapToObj(value -> Double.isNaN(value) ? UNDECIDED : of(test.test(value)))
                    .toList());
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** The least and the greatest of some numbers. */
    static String span(String format, double... values) {
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return known.getCount() == 0 ? "n/a" : list(format, known.getMin()) + " to " + list(format, known.getMax());
    }

    /** Numbers in a list, with "n/a" for those that could not be measured. */
    static String list(String format, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? "n/a" : String.format(Locale.ROOT, format, value))
                .collect(Collectors.joining(", "));
    }
}
