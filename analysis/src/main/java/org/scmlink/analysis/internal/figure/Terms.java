package org.scmlink.analysis.internal.figure;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the description of a link into the words of a paper. */
final class Terms {
    private static final Pattern ACRONYM =
            Pattern.compile("\\b(?:[bq]psk|ml|zf|l?mmse|ls|ldpc|tdl-?[a-e]\\d*|e(?:pa|va|tu))\\b");
    private static final Pattern NAME = Pattern.compile("\\b(?:rician|rayleigh|nakagami|k-best|chase)\\b");
    private static final Pattern MODULATION = Pattern.compile(" (\\d+-(?:QAM|PSK)|[BQ]PSK)\\b");
    private static final Pattern ANTENNAS = Pattern.compile("(\\d+) x (\\d+)");
    private static final Pattern CORRELATION = Pattern.compile("correlation ([\\d.]+) at tx and ([\\d.]+) at rx");

    private Terms() {}

    /** What follows "from" is the name of a user's file, and stays as it is. */
    static String spelt(String phrase) {
        int own = (phrase + " from ").indexOf(" from ");
        String text = ACRONYM.matcher(phrase.substring(0, own))
                .replaceAll(word -> word.group().toUpperCase(Locale.ROOT));
        return NAME.matcher(text)
                        .replaceAll(word -> word.group().substring(0, 1).toUpperCase(Locale.ROOT)
                                + word.group().substring(1))
                        .replaceAll("\\b(\\d+)qam\\b", "$1-QAM")
                        .replaceAll("\\b(\\d+)psk\\b", "$1-PSK")
                        .replaceAll("(?<=\\)) none\\b", " without symbols")
                        .replaceAll("(?<=K-best detector \\()T", "K")
                        .replaceAll(" bits? a use", " bit/use")
                        .replace(" x ", " × ")
                + phrase.substring(own);
    }

    /** The parts of an aspect that may differ on their own, in the short form of a legend. */
    static Map<String, String> parts(String aspect, String phrase) {
        Matcher antennas = ANTENNAS.matcher(phrase);
        Matcher correlation =
                CORRELATION.matcher(phrase.equals("uncorrelated") ? "correlation 0 at tx and 0 at rx" : phrase);
        String text = spelt(phrase);
        Matcher modulation = MODULATION.matcher(text);
        Map<String, String> parts = new LinkedHashMap<>();
        if (aspect.equals("antennas") && antennas.matches()) {
            parts.put("M", "M = " + antennas.group(1));
            parts.put("N", "N = " + antennas.group(2));
        } else if (aspect.equals("correlation") && correlation.matches()) {
            parts.put("τ", "τ = " + correlation.group(1));
            parts.put("ρ", "ρ = " + correlation.group(2));
        } else if (aspect.equals("scheme") && modulation.find()) {
            parts.put(aspect, text.replace(modulation.group(), ""));
            parts.put("modulation", modulation.group(1));
        } else {
            parts.put(aspect, text.replace(" detector", "").replaceFirst("(?<=Rician|Rayleigh|Nakagami) fading", ""));
        }
        return parts;
    }
}
