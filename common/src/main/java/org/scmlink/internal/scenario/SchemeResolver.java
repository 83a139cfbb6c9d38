package org.scmlink.internal.scenario;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.scmlink.internal.signal.Codebook;

/** Builds the codebook that the {@code scheme} section describes. */
final class SchemeResolver {
    private SchemeResolver() {}

    static Codebook codebook(Values values) {
        return switch (values.choice(Key.TYPE, SchemeType.SCM)) {
            case SCM -> scm(values);
            case SM -> Codebook.gsm(antennas(values, 1), 1);
            case GSM -> gsm(values);
            case CUSTOM -> custom(values);
        };
    }

    private static int antennas(Values values, int least) {
        return values.smallCount(Key.TX_ANTENNAS, 7, least, Codebook.MAX_ANTENNAS);
    }

    private static Codebook scm(Values values) {
        int antennas = antennas(values, 2);
        int bits = values.smallCount(Key.SPATIAL_BITS, 3, 1, Math.min(antennas - 1, Codebook.MAX_SPATIAL_BITS));
        String offset = values.keep(Key.OFFSET, values.text(Key.OFFSET, "0".repeat(antennas - 1) + "1"));
        Codebook codebook = Codebook.scm(antennas, bits, word(values, Key.OFFSET, offset, antennas));
        if (Arrays.stream(codebook.words()).anyMatch(word -> word == 0)) {
            throw values.error(Key.OFFSET, offset + " lies inside the code, so one codeword would be all zero");
        }
        return codebook;
    }

    private static Codebook gsm(Values values) {
        int antennas = antennas(values, 1);
        values.require(Key.ACTIVE_ANTENNAS, Key.TYPE);
        int active = values.smallCount(Key.ACTIVE_ANTENNAS, 0, 1, antennas);
        int bits = Codebook.gsmBits(antennas, active);
        if (bits > Codebook.MAX_SPATIAL_BITS) {
            throw values.error(
                    Key.ACTIVE_ANTENNAS, "gives " + bits + " spatial bits; the limit is " + Codebook.MAX_SPATIAL_BITS);
        }
        return Codebook.gsm(antennas, active);
    }

    private static Codebook custom(Values values) {
        values.require(Key.CODEWORDS, Key.TYPE);
        List<String> texts = values.keep(Key.CODEWORDS, values.list(Key.CODEWORDS, String.class));
        int most = 1 << Codebook.MAX_SPATIAL_BITS;
        if (Integer.bitCount(texts.size()) != 1 || texts.size() > most) {
            throw values.error(Key.CODEWORDS, "must number a power of two from 1 to " + most + ", not " + texts.size());
        }
        int antennas = texts.get(0).length();
        if (antennas < 1 || antennas > Codebook.MAX_ANTENNAS) {
            throw values.error(
                    Key.CODEWORDS, "must be 1 to " + Codebook.MAX_ANTENNAS + " antennas long, not " + antennas);
        }
        if (!values.overrides(Key.CODEWORDS, Key.TX_ANTENNAS)
                && values.smallCount(Key.TX_ANTENNAS, antennas, 1, Codebook.MAX_ANTENNAS) != antennas) {
            throw values.error(Key.TX_ANTENNAS, "must equal the length of the codewords, " + antennas);
        }
        values.keep(Key.TX_ANTENNAS, (long) antennas);
        Set<Long> words = new LinkedHashSet<>();
        for (String text : texts) {
            long word = word(values, Key.CODEWORDS, text, antennas);
            if (word == 0 || !words.add(word)) {
                throw values.error(
                        Key.CODEWORDS,
                        "holds " + text + (word == 0 ? ", which is all zero and cannot be sent" : " twice"));
            }
        }
        return new Codebook(antennas, words.stream().mapToLong(Long::longValue).toArray());
    }

    private static long word(Values values, Key key, String text, int antennas) {
        if (text.length() != antennas || !text.matches("[01]+")) {
            throw values.error(key, "needs a length of " + antennas + " characters, each 0 or 1, not " + text);
        }
        return Codebook.parseWord(text);
    }
}
