package org.scmlink.internal.scenario;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds what a mistyped name may have meant. */
final class Spelling {
    private Spelling() {}

    /** The end of an error message: a suggestion, or nothing. */
    static String suggest(String typed, List<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT).replace('-', '_');
        return known.stream()
                .filter(name ->
                        score(lower, name) <= 2 * Math.max(1, leaf(lower).length() / 3))
                .min(Comparator.comparingInt(name -> score(lower, name)))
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

    /** Insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
