package org.scmlink.internal.alphabet;

import java.util.Arrays;
import java.util.List;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.TableKey;
import org.scmlink.internal.key.TextKey;
import org.scmlink.internal.key.Values;

/** The schemes whose spatial bits choose a word of a codebook. */
public final class Codebooks {
    public static final CountKey TX_ANTENNAS = Key.at(
                    "scheme.tx_antennas", "The transmit antennas, M. A list of codewords or vectors implies it.")
            .count(7L, 1, Codebook.MAX_ANTENNAS);
    public static final CountKey SPATIAL_BITS = Key.at(
                    "scheme.spatial_bits", "The bits that choose a codeword, k; fewer than M.")
            .count(3L, 1, Codebook.MAX_SPATIAL_BITS);
    public static final TextKey OFFSET = Key.at(
                    "scheme.offset", "The word outside the code that is added to every codeword; 0…01 unless given.")
            .text();
    public static final CountKey ACTIVE_ANTENNAS = Key.at(
                    "scheme.active_antennas",
                    "The antennas that are on at once, W; they may give at most 12 spatial bits.")
            .count(null, 1, Codebook.MAX_ANTENNAS);
    public static final TableKey CODEWORDS = CodebookText.CODEWORDS;

    public static final CountKey USES_PER_LABEL = Key.at(
                    "scheme.uses_per_label",
                    "The uses that one label spans, T. The scheme is then built for M · T positions, at most 64; on OFDM the uses are neighbouring subcarriers.")
            .quiet()
            .count(1L, 1, Codebook.MAX_ANTENNAS);

    static final ChoiceKey<Recipe<Boolean>> SYMBOLS = Key.at(
                    "scheme.symbols",
                    "Whether the active antennas share one symbol, or each sends its own, which needs codewords of one weight.")
            .quiet()
            .choice("shared", List.of(Recipe.of("shared", values -> false), Recipe.of("per-antenna", values -> true)));

    static final Recipe<Alphabet> SCM =
            Recipe.of("scm", Codebooks::scm, TX_ANTENNAS, SPATIAL_BITS, OFFSET, SYMBOLS, Constellation.MODULATION);
    static final Recipe<Alphabet> SM =
            Recipe.of("sm", values -> sm(values, Constellation.read(values)), TX_ANTENNAS, Constellation.MODULATION);
    static final Recipe<Alphabet> GSM = Recipe.of(
            "gsm",
            values -> gsm(values, Constellation.read(values)),
            TX_ANTENNAS,
            ACTIVE_ANTENNAS,
            SYMBOLS,
            Constellation.MODULATION);
    static final Recipe<Alphabet> CUSTOM = Recipe.of(
            "custom",
            Codebooks::custom,
            TX_ANTENNAS,
            CODEWORDS,
            CodebookText.ACTIVE_SETS,
            SYMBOLS,
            Constellation.MODULATION);
    static final Recipe<Alphabet> SSK = Recipe.of("ssk", values -> sm(values, noSymbol(values, "sm")), TX_ANTENNAS);
    static final Recipe<Alphabet> GSSK =
            Recipe.of("gssk", values -> gsm(values, noSymbol(values, "gsm")), TX_ANTENNAS, ACTIVE_ANTENNAS);

    private Codebooks() {}

    /** The antennas of all uses of a label, for which a scheme is built. */
    static int positions(Values values) {
        int positions = TX_ANTENNAS.readInt(values) * USES_PER_LABEL.readInt(values);
        if (positions > Codebook.MAX_ANTENNAS) {
            throw values.error(
                    USES_PER_LABEL,
                    "times " + TX_ANTENNAS + " makes " + positions + " positions; the limit is "
                            + Codebook.MAX_ANTENNAS);
        }
        return positions;
    }

    private static Alphabet scm(Values values) {
        TX_ANTENNAS.readWithin(values, USES_PER_LABEL.readInt(values) > 1 ? 1 : 2, Codebook.MAX_ANTENNAS);
        int antennas = positions(values);
        int bits = SPATIAL_BITS.readWithin(values, 1, antennas - 1L);
        String offset = values.keep(
                OFFSET,
                values.has(OFFSET)
                        ? values.text(OFFSET).replaceAll("[\\s,\\[\\]]", "")
                        : "0".repeat(antennas - 1) + "1");
        Codebook codebook = Codebook.scm(antennas, bits, CodebookText.word(values, OFFSET, offset, antennas));
        if (Arrays.stream(codebook.words()).anyMatch(word -> word == 0)) {
            throw values.error(OFFSET, offset + " lies inside the code, so one codeword would be all zero");
        }
        return withSymbols(values, "SCM(" + antennas + "," + bits + ")", codebook, Constellation.read(values));
    }

    private static Alphabet sm(Values values, Constellation symbols) {
        int antennas = positions(values);
        return patterns(values, "SM(" + antennas + ")", Codebook.gsm(antennas, 1), symbols);
    }

    private static Alphabet gsm(Values values, Constellation symbols) {
        int antennas = positions(values);
        int active = ACTIVE_ANTENNAS.readWithin(values, 1, antennas);
        int bits = Codebook.gsmBits(antennas, active);
        if (bits > Codebook.MAX_SPATIAL_BITS) {
            throw values.error(
                    ACTIVE_ANTENNAS, "gives " + bits + " spatial bits; the limit is " + Codebook.MAX_SPATIAL_BITS);
        }
        return withSymbols(values, "GSM(" + antennas + ",W=" + active + ")", Codebook.gsm(antennas, active), symbols);
    }

    private static Alphabet custom(Values values) {
        Codebook codebook = CodebookText.read(values);
        return withSymbols(
                values,
                "custom(" + codebook.antennas() + "," + codebook.spatialBits() + ")",
                codebook,
                Constellation.read(values));
    }

    /** Space shift keying resolves to the scheme that it is a case of. */
    private static Constellation noSymbol(Values values, String type) {
        Key modulation = Constellation.MODULATION;
        if (values.has(modulation)
                && !values.overrides(Schemes.TYPE, modulation)
                && Constellation.read(values).bits() > 0) {
            throw values.error(
                    modulation,
                    "must be none for " + values.text(Schemes.TYPE) + ", which sends no symbol; with one, the type is "
                            + type);
        }
        values.keep(Schemes.TYPE, type);
        values.keep(modulation, Modulation.NONE.toString());
        return Constellation.of(Modulation.NONE);
    }

    private static Patterns patterns(Values values, String family, Codebook codebook, Constellation symbols) {
        if (codebook.size() > 1) {
            symbols.requireNoOrigin(values);
        }
        return new Patterns(family, codebook, symbols);
    }

    private static Alphabet withSymbols(Values values, String family, Codebook codebook, Constellation symbols) {
        Patterns shared = patterns(values, family, codebook, symbols);
        return SYMBOLS.read(values).read(values) ? Multiplexed.of(values, shared) : shared;
    }

    /** The antennas that the rows of a list have, which a given number must match. */
    static int impliedAntennas(Values values, Key list, int antennas) {
        if (antennas < 1 || antennas > Codebook.MAX_ANTENNAS) {
            throw values.error(list, "must be 1 to " + Codebook.MAX_ANTENNAS + " antennas long, not " + antennas);
        }
        int uses = USES_PER_LABEL.readInt(values);
        if (antennas % uses != 0) {
            throw values.error(
                    list,
                    "must list the antennas of " + uses + " uses in turn, but its rows are " + antennas + " long");
        }
        if (values.has(TX_ANTENNAS)
                && !values.overrides(list, TX_ANTENNAS)
                && TX_ANTENNAS.readInt(values) != antennas / uses) {
            throw values.error(
                    TX_ANTENNAS,
                    "must equal the length of the " + list.usual().leaf() + (uses > 1 ? " over their uses, " : ", ")
                            + antennas / uses);
        }
        values.keep(TX_ANTENNAS, (long) (antennas / uses));
        return antennas;
    }
}
