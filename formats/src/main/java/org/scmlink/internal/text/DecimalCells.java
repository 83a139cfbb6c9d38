package org.scmlink.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scmlink.InputException;

/** Reads the numbers of one column, whose decimal mark may be a point or a comma, but not both. */
public final class DecimalCells {
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}(?:([.,' \\u202f])\\d{3})(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
    private static final Pattern COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final int MOST_PLAIN_LENGTH = 30;

    private char mark;

    /** The cell with a decimal point, and without marks between thousands. */
    public String normalise(String cell) {
        if (isPlain(cell)) {
            return marked(cell, cell.contains(".") ? '.' : 0);
        }
        Matcher grouped = GROUPED.matcher(cell);
        String bare = cell;
        if (grouped.matches() && !cell.matches("[-+]?\\d+[.,]\\d+")) {
            bare = cell.replace(grouped.group(1), "");
        }
        String pointed = COMMA.matcher(bare).replaceFirst(".");
        return marked(pointed, !pointed.equals(bare) ? ',' : bare.matches(".*\\d\\.\\d.*") ? '.' : 0);
    }

    private String marked(String number, char own) {
        if (own != 0 && mark != 0 && own != mark) {
            throw new InputException(
                    "the column has both decimal points and decimal commas, so one of them may mark thousands; save it with one kind");
        }
        mark = own == 0 ? mark : own;
        return number;
    }

    /** Whether it is only a sign, digits and at most one point, which is quick to read. */
    public static boolean isPlain(String cell) {
        int digits = 0;
        int points = 0;
        for (int at = cell.startsWith("-") ? 1 : 0; at < cell.length(); at++) {
            char letter = cell.charAt(at);
            if (letter == '.') {
                points++;
            } else if (letter >= '0' && letter <= '9') {
                digits++;
            } else {
                return false;
            }
        }
        return digits > 0 && points <= 1 && cell.length() <= MOST_PLAIN_LENGTH;
    }
}
