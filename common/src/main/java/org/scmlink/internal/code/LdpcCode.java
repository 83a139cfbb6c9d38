package org.scmlink.internal.code;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.Fraction;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;

/**
 * The LDPC code of 3GPP TS 38.212. A frame holds whole words.
 *
 * @param informationBits K, the payload of a word and its CRC
 * @param sentBits E, its bits on air: whole labels
 * @param iterations the most that the decoder may take
 * @param crc null on a link without feedback
 */
public record LdpcCode(
        LdpcGraph graph,
        int informationBits,
        int sentBits,
        int labelBits,
        double askedRate,
        int iterations,
        @Nullable Crc24 crc)
        implements Code {
    public static final CountKey INFO_BITS = Key.at("link.info_bits", "The information bits of an LDPC code word, K.")
            .count(8448L, 40, 8448);
    public static final NumberKey CODE_RATE = Key.at(
                    "link.code_rate",
                    "The LDPC code's rate, as a fraction such as 2/3 or a decimal. A word is rounded up to whole labels. At low rates, bits are repeated.")
            .number(0.5, 0.025, 0.95);
    public static final CountKey ITERATIONS = Key.at(
                    "receiver.iterations", "The most iterations of the LDPC decoder, which stops once the checks hold.")
            .live()
            .count(20L, 1, 1000);

    static final Recipe<IntFunction<Code>> KIND =
            Recipe.of("ldpc", values -> labelBits -> read(values, labelBits), INFO_BITS, CODE_RATE, ITERATIONS);

    /** The first two columns are never sent. */
    private static final int PUNCTURED_COLUMNS = 2;

    public static final int VERSIONS = 4;
    private static final List<Integer> FIRST_GRAPH_STARTS = List.of(0, 17, 33, 56);
    private static final List<Integer> SECOND_GRAPH_STARTS = List.of(0, 13, 25, 43);
    private static final int LONGEST_OF_SECOND_GRAPH = 3824;

    private static LdpcCode read(Values values, int labelBits) {
        LdpcCode code = of(INFO_BITS.readInt(values), CODE_RATE.read(values), labelBits, ITERATIONS.readInt(values));
        if (code.isDecodable()) {
            return code;
        }
        double nearest = IntStream.iterate((int) (1000 * code.askedRate), thousandths -> thousandths - 1)
                .mapToDouble(thousandths -> thousandths / 1000.0)
                .filter(rate -> of(code.informationBits, rate, labelBits, 1).isDecodable())
                .findFirst()
                .orElseThrow();
        throw values.error(
                CODE_RATE,
                "%s leaves out so many parity bits that a word of %s bits cannot be decoded even without noise; the nearest rate that can is %s"
                        .formatted(values.text(CODE_RATE), code.informationBits, Numbers.plain(nearest)));
    }

    public static LdpcCode of(int informationBits, double rate, int labelBits, int iterations) {
        // A rate such as 1/3 is a hair under its true value as a double.
        int sentBits = (int) Math.ceil(informationBits / rate / labelBits - 1e-9) * labelBits;
        return new LdpcCode(
                LdpcGraph.choose(informationBits, sentBits),
                informationBits,
                sentBits,
                labelBits,
                rate,
                iterations,
                null);
    }

    /** The same kind of code, with words that fill so many labels; empty if they would be too short, or could not be decoded. */
    public Optional<LdpcCode> filling(int labels, int bitsPerLabel, double rate) {
        // Only the second graph reaches below a third, and it takes no longer words.
        int most = rate < 1.0 / 3 ? Math.min(informationBits, LONGEST_OF_SECOND_GRAPH) : informationBits;
        int sent = labels / (int) Math.max(1, Math.ceil((double) labels * bitsPerLabel * rate / most)) * bitsPerLabel;
        int information = (int) Math.min(most, sent * rate + 1e-9);
        return information < INFO_BITS.least()
                ? Optional.empty()
                : Optional.of(new LdpcCode(
                                LdpcGraph.choose(information, sent),
                                information,
                                sent,
                                bitsPerLabel,
                                rate,
                                iterations,
                                crc))
                        .filter(LdpcCode::isDecodable);
    }

    @Override
    public Optional<LdpcCode> withCrc(Crc24 check) {
        return Optional.of(new LdpcCode(graph, informationBits, sentBits, labelBits, askedRate, iterations, check));
    }

    @Override
    public Optional<CountKey> wordSizeKey() {
        return Optional.of(INFO_BITS);
    }

    /** Those of one word. */
    public int payloadBits() {
        return informationBits - (crc == null ? 0 : Crc24.BITS);
    }

    /** The index of the circular buffer at which a redundancy version starts. */
    public int start(int version) {
        int withFillers = (graph.number() == 1 ? FIRST_GRAPH_STARTS : SECOND_GRAPH_STARTS).get(version) * graph.z();
        int sentInformation = informationBits - PUNCTURED_COLUMNS * graph.z();
        int fillers = graph.systematicColumns() * graph.z() - informationBits;
        return withFillers <= sentInformation ? withFillers : Math.max(sentInformation, withFillers - fillers);
    }

    /** The length of the circular buffer. */
    public int bufferBits() {
        return informationBits + (graph.rows() - PUNCTURED_COLUMNS) * graph.z();
    }

    /** The place in the code word of the bit at an index of the circular buffer, which skips the punctured bits and the fillers. */
    public int codeWordIndex(int index) {
        int z = graph.z();
        int sentInformation = informationBits - PUNCTURED_COLUMNS * z;
        int wrapped = index % bufferBits();
        return wrapped < sentInformation
                ? PUNCTURED_COLUMNS * z + wrapped
                : graph.systematicColumns() * z + wrapped - sentInformation;
    }

    /** For each bit on air, its index in the code word: the bit selection of 5.4.2.1, and then the bit interleaver of 5.4.2.2. */
    public int[] rateMatching(int version) {
        int labels = sentBits / labelBits;
        int start = start(version);
        return IntStream.range(0, sentBits)
                .map(sent -> codeWordIndex(start + sent % labelBits * labels + sent / labelBits))
                .toArray();
    }

    /** The rows that have any parity bit in the first redundancy version, and at least the core. */
    public int usedRows() {
        int sentParity = sentBits - informationBits + PUNCTURED_COLUMNS * graph.z();
        return Math.max(LdpcGraph.CORE_ROWS, Math.min(graph.rows(), (sentParity + graph.z() - 1) / graph.z()));
    }

    /** Whether checks with one unknown bit each lead from the sent bits to all information bits, as the decoder's do. */
    private boolean isDecodable() {
        if (usedRows() > 2 * LdpcGraph.CORE_ROWS) {
            return true;
        }
        int z = graph.z();
        BitSet known = new BitSet();
        known.set(informationBits, graph.systematicColumns() * z);
        IntStream.range(0, sentBits).map(this::codeWordIndex).forEach(known::set);
        for (int before = -1; known.cardinality() > before && known.nextClearBit(0) < informationBits; ) {
            before = known.cardinality();
            for (int check = 0; check < usedRows() * z; check++) {
                int row = check / z;
                int unknowns = 0;
                int last = 0;
                for (int edge = 0; edge < graph.degree(row); edge++) {
                    int bit = graph.column(row, edge) * z + (check + graph.shift(row, edge)) % z;
                    unknowns += known.get(bit) ? 0 : 1;
                    last = known.get(bit) ? last : bit;
                }
                if (unknowns == 1) {
                    known.set(last);
                }
            }
        }
        return known.nextClearBit(0) >= informationBits;
    }

    /** The words that a payload takes. */
    public int words(int payloadBits) {
        return (payloadBits + payloadBits() - 1) / payloadBits();
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.ldpc(this);
    }

    @Override
    public double rate() {
        return (double) informationBits / sentBits;
    }

    @Override
    public int codedBits(int payloadBits) {
        return words(payloadBits) * sentBits;
    }

    @Override
    public int informationBits(int codedBits) {
        return codedBits / sentBits * payloadBits();
    }

    @Override
    public int wordBits(int payloadBits) {
        return payloadBits();
    }

    @Override
    public int fixedWordBits() {
        return sentBits;
    }

    /** A word that fails keeps about the errors that the channel gave it. */
    @Override
    public int burstBits() {
        return Math.max(Code.super.burstBits(), informationBits / 8);
    }

    @Override
    public String description(Terms terms) {
        Fraction simple = new Fraction(askedRate, 48);
        return terms.of("ldpc")
                + " (K = %s, rate %s, %s iterations)"
                        .formatted(
                                informationBits,
                                Math.abs(simple.doubleValue() - askedRate) < 1e-12
                                        ? simple.getNumerator() + "/" + simple.getDenominator()
                                        : Numbers.plain(askedRate),
                                iterations);
    }
}
