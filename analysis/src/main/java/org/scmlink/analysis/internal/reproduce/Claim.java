package org.scmlink.analysis.internal.reproduce;

import java.util.Arrays;
import java.util.Collection;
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
        UNDECIDED("too little data");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        static Verdict of(boolean holds) {
            return holds ? HOLDS : FAILS;
        }

        /** The verdict on a claim made of several. */
        static Verdict ofAll(Collection<Verdict> parts) {
            if (parts.contains(FAILS)) {
                return parts.contains(HOLDS) ? PARTLY : FAILS;
            }
            return parts.isEmpty() || parts.contains(UNDECIDED) ? UNDECIDED : HOLDS;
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

    /** Numbers in a list, with "n/a" for those that could not be measured. */
    static String list(String format, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? "n/a" : String.format(Locale.ROOT, format, value))
                .collect(Collectors.joining(", "));
    }
}
