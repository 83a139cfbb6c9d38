package org.scmlink.internal.key;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a description spells the values of keys: as they are typed, or as a paper prints them. */
public enum Terms {
    TYPED,
    CAPTION,
    /** Like a caption, but without the nouns that go without saying. */
    LEGEND;

    private static final Pattern SIZED = Pattern.compile("(\\d+)(qam|psk)");
    private static final Set<String> ACRONYMS =
            Set.of("bpsk", "qpsk", "ml", "zf", "mmse", "mmse-sic", "lmmse", "ls", "ldpc");
    private static final Set<String> NAMES =
            Set.of("rician", "rayleigh", "nakagami", "nakagami-uniform", "k-best", "chase");

    public String of(Object value) {
        String word = value.toString();
        Matcher sized = SIZED.matcher(word);
        if (this == TYPED) {
            return word;
        }
        if (sized.matches()) {
            return sized.group(1) + "-" + sized.group(2).toUpperCase(Locale.ROOT);
        }
        if (NAMES.contains(word)) {
            return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
        }
        return ACRONYMS.contains(word) ? word.toUpperCase(Locale.ROOT) : word;
    }

    /** A value with its noun, such as "rician fading". */
    public String of(Object value, String noun) {
        return this == LEGEND ? of(value) : of(value) + " " + noun;
    }

    public String either(String typed, String printed) {
        return this == TYPED ? typed : printed;
    }
}
