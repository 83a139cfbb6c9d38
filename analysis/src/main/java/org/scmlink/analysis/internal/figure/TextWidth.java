package org.scmlink.analysis.internal.figure;

import java.util.List;
import org.apache.commons.text.WordUtils;

/** Guesses how wide a text is in Helvetica, a little on the wide side, so that a layout needs no font. */
final class TextWidth {
    private TextWidth() {}

    static double of(String text) {
        return Canvas.TEXT_SIZE
                * text.chars()
                        .mapToDouble(letter -> " .,:;'()/ijlftrI-".indexOf(letter) >= 0
                                ? 0.32
                                : "mwMW%@".indexOf(letter) >= 0 || letter > 0x2000
                                        ? 0.95
                                        : Character.isUpperCase(letter) ? 0.73 : 0.57)
                        .sum();
    }

    /** Breaks a text into lines that fit a width. */
    static List<String> wrap(String text, double width) {
        for (int columns = text.length(); columns > 0; columns = Math.min(columns - 1, (int) width / 3)) {
            List<String> lines = WordUtils.wrap(text.replaceAll("\\p{Cntrl}", " "), columns, "\n", true)
                    .lines()
                    .toList();
            if (lines.stream().allMatch(line -> of(line) <= width)) {
                return lines;
            }
        }
        return List.of();
    }
}
