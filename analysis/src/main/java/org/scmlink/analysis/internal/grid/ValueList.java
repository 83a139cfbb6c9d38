package org.scmlink.analysis.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.scmlink.InputException;
import org.scmlink.internal.key.Key;
import org.scmlink.link.internal.scenario.ScenarioKeys;

/** Cuts what follows {@code --vary KEY=} into the texts of its values and ranges. */
final class ValueList {
    private static final Pattern OWN_BRACKETS = Pattern.compile("(?s).+\\[.*");
    private static final Pattern MATRIX = Pattern.compile("(?s)\\[(\\s*\\[|.*;).*");

    private ValueList() {}

    static List<String> split(Key key, String list) {
        boolean isSchedule = key == ScenarioKeys.SCHEDULE;
        if (!isSchedule
                && !(key.takesTable()
                        && (!Axis.isNumeric(key) || OWN_BRACKETS.matcher(list).matches()))) {
            return plain(key, list);
        }
        List<String> items = outsideBrackets(key, list);
        if (items.size() > 1 || !list.matches("(?s)\\[.*]|\\{.*}")) {
            return items;
        }
        // One pair of square brackets is one table, unless it holds whole tables.
        List<String> inner = outsideBrackets(key, list.substring(1, list.length() - 1));
        boolean holdsTables = inner.stream()
                .anyMatch(item ->
                        isSchedule ? isTable(item) : MATRIX.matcher(item).matches());
        return holdsTables || (list.startsWith("{") && !isSchedule) ? inner : items;
    }

    static boolean isTable(String item) {
        return item.startsWith("[");
    }

    private static List<String> plain(Key key, String list) {
        boolean bracketed = list.matches("(?s)\\[.*]|\\{.*}|\\(.*\\)");
        String bare = (bracketed ? list.substring(1, list.length() - 1) : list)
                .strip()
                .replaceAll("\\s*:\\s*", ":");
        // A space parts two values, but not a number from its unit.
        String spaces = Axis.isNumeric(key) ? "|\\s+(?=[-+\u2212.\\d]|(?i:inf))" : bracketed ? "|\\s+" : "";
        return List.of(bare.split("\\s*[,;]\\s*" + spaces, -1));
    }

    /** Outside all brackets, a comma parts two values, and so does a space or semicolon between two tables. */
    private static List<String> outsideBrackets(Key key, String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int index = 0; index < list.length() && depth >= 0; index++) {
            char letter = list.charAt(index);
            if (depth == 0 && letter == ',') {
                items.add(list.substring(start, index).strip());
                start = index + 1;
            } else if (depth == 0
                    && letter == '['
                    && isTable(list.substring(start, index).strip())) {
                items.add(
                        list.substring(start, index).replaceFirst(";\\s*$", "").strip());
                start = index;
            }
            depth += "[{(".indexOf(letter) >= 0 ? 1 : "]})".indexOf(letter) >= 0 ? -1 : 0;
        }
        if (depth != 0) {
            throw new InputException("--vary " + key + ": the brackets do not match in " + list);
        }
        items.add(list.substring(start).strip());
        return items;
    }
}
