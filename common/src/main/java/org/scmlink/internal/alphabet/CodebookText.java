package org.scmlink.internal.alphabet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.TableKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.NumberTable;
import org.scmlink.internal.text.Numbers;

/** Reads a user's codebook: words such as {@code 0011}, rows of 0 and 1, or sets of active antennas. */
final class CodebookText {
    static final TableKey CODEWORDS = Key.at(
                    "scheme.codewords",
                    "The codebook: 2^k distinct words, up to 4096, none all zero, antenna 1 first. A word is 0011, \"0 0 1 1\" or [0, 0, 1, 1].")
            .table();
    static final TableKey ACTIVE_SETS = Key.at(
                    "scheme.active_sets",
                    "The same codebook by the numbers of its active antennas, from 1, such as [[3, 4], [1]].")
            .insteadOf(CODEWORDS)
            .table();

    private static final Pattern WORD = Pattern.compile("[01]{2,}");

    private CodebookText() {}

    static Codebook read(Values values) {
        boolean bySets = values.hasInstead(ACTIVE_SETS);
        TableKey key = bySets ? ACTIVE_SETS : CODEWORDS;
        NumberTable table = key.read(values);
        List<String> texts = bySets ? fromSets(values, table) : fromRows(table);
        int antennas = Codebooks.impliedAntennas(values, key, texts.get(0).length());
        Set<Long> words = new LinkedHashSet<>();
        for (String text : texts) {
            long word = word(values, key, text, antennas);
            if (word == 0 || !words.add(word)) {
                throw values.error(
                        key, "holds " + text + (word == 0 ? ", which is all zero and cannot be sent" : " twice"));
            }
        }
        int most = 1 << Codebook.MAX_SPATIAL_BITS;
        if (Integer.bitCount(texts.size()) != 1 || texts.size() > most) {
            throw values.error(key, "must number a power of two from 1 to " + most + ", not " + texts.size());
        }
        values.keep(CODEWORDS, texts);
        if (bySets) {
            values.drop(ACTIVE_SETS);
        }
        return new Codebook(antennas, words.stream().mapToLong(Long::longValue).toArray());
    }

    /** A row is one word if its cells are bits, and else a word in each cell. */
    private static List<String> fromRows(NumberTable table) {
        List<String> texts = new ArrayList<>();
        for (NumberTable.Row row : table.rows()) {
            if (row.cells().stream().anyMatch(cell -> WORD.matcher(cell).matches())
                    && table.rows().size() == 1) {
                texts.addAll(row.cells());
            } else {
                boolean areBits =
                        row.cells().stream().allMatch(cell -> bit(cell).isPresent());
                texts.add(
                        areBits
                                ? row.cells().stream()
                                        .map(cell -> bit(cell).orElseThrow())
                                        .collect(Collectors.joining())
                                : String.join(" ", row.cells()));
            }
        }
        // "01 10, 11 00" is four words.
        return texts.stream()
                .flatMap(
                        text -> text.matches("[01]{2,}( [01]{2,})+") ? Arrays.stream(text.split(" ")) : Stream.of(text))
                .toList();
    }

    private static Optional<String> bit(String cell) {
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return Optional.of(cell.equalsIgnoreCase("true") ? "1" : "0");
        }
        return Numbers.count(cell)
                .filter(value ->
                        (value == 0 || value == 1) && !WORD.matcher(cell).matches())
                .map(Object::toString);
    }

    private static List<String> fromSets(Values values, NumberTable table) {
        long[] words = new long[table.rows().size()];
        for (int index = 0; index < words.length; index++) {
            NumberTable.Row row = table.rows().get(index);
            for (String cell : row.cells()) {
                long antenna = Numbers.count(cell)
                        .filter(number -> number >= 1 && number <= Codebook.MAX_ANTENNAS)
                        .orElseThrow(() -> values.error(
                                ACTIVE_SETS,
                                "numbers antennas from 1 to " + Codebook.MAX_ANTENNAS + ", but " + row.where()
                                        + " holds " + cell));
                if (((words[index] >>> (antenna - 1)) & 1) != 0) {
                    throw values.error(ACTIVE_SETS, "names antenna " + antenna + " twice in " + row.where());
                }
                words[index] |= 1L << (antenna - 1);
            }
        }
        int highest = Long.SIZE - Long.numberOfLeadingZeros(Arrays.stream(words).reduce(1, (a, b) -> a | b));
        boolean isGiven = values.has(Codebooks.TX_ANTENNAS) && !values.overrides(ACTIVE_SETS, Codebooks.TX_ANTENNAS);
        int uses = Codebooks.USES_PER_LABEL.readInt(values);
        int least = (highest + uses - 1) / uses;
        int antennas = uses
                * (isGiven ? Codebooks.TX_ANTENNAS.readWithin(values, least, Codebook.MAX_ANTENNAS / uses) : least);
        return Arrays.stream(words)
                .mapToObj(word -> Codebook.formatWord(word, antennas))
                .toList();
    }

    static long word(Values values, Key key, String text, int antennas) {
        if (!text.matches("[01]+")) {
            throw values.error(key, "needs words whose bits are each 0 or 1, not \"" + text + "\"");
        }
        if (text.length() != antennas) {
            throw values.error(
                    key,
                    "needs a length of " + antennas + " characters, each 0 or 1, not " + text
                            + (text.startsWith("1")
                                    ? "; a spreadsheet drops leading zeros unless each bit has its own cell"
                                    : ""));
        }
        return Codebook.parseWord(text);
    }
}
