package org.scmlink.internal.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what a mistyped name may have meant. */
public final class Spelling {
    private Spelling() {}

    /** The end of an error message: a suggestion, or nothing. */
    public static String suggest(String typed, List<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT).replace('-', '_');
        return known.stream()
                .filter(name ->
                        score(lower, name) <= 2 * Math.max(1, leaf(lower).length() / 3))
                .min(Comparator.<String>comparingInt(name -> score(lower, name))
                        .thenComparing(name -> !leaf(name).startsWith(leaf(lower))))
                .map(name -> "; did you mean " + name + "?")
                .orElse("");
    }

    /** Two points an edit; a name under the wrong section, or cut short, is close too. */
    private static int score(String typed, String name) {
        int byLeaf = leaf(typed).length() > 2 && leaf(name).startsWith(leaf(typed))
                ? 2
                : 2 * edits(leaf(typed), leaf(name)) + 1;
        return Math.min(2 * edits(typed, name), byLeaf);
    }

    private static String leaf(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    private static int edits(String a, String b) {
        return new DamerauLevenshteinDistance(null).apply(a, b);
    }
}
