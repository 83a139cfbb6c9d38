package org.scmlink.internal.alphabet;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;

/** Each of a codeword's w active antennas sends a symbol of its own, over {@code sqrt(w)}. V-BLAST has one codeword. */
public record Multiplexed(String family, String suffix, Codebook codebook, Constellation symbols) implements Alphabet {
    static final Recipe<Alphabet> VBLAST =
            Recipe.<Alphabet>of("vblast", Multiplexed::readVblast, Codebooks.TX_ANTENNAS, Constellation.MODULATION);

    private static Multiplexed readVblast(Values values) {
        return vblast(Codebooks.positions(values), Constellation.read(values));
    }

    public static Multiplexed vblast(int antennas, Constellation symbols) {
        return new Multiplexed("V-BLAST(" + antennas + ")", "", Codebook.gsm(antennas, antennas), symbols);
    }

    static Multiplexed of(Values values, Patterns shared) {
        Codebook codebook = shared.codebook();
        IntSummaryStatistics weights =
                IntStream.range(0, codebook.size()).map(codebook::weight).summaryStatistics();
        if (weights.getMin() != weights.getMax()) {
            throw values.error(
                    Codebooks.SYMBOLS,
                    "per-antenna needs codewords of one weight, but these switch on " + weights.getMin() + " to "
                            + weights.getMax() + " antennas");
        }
        Multiplexed scheme = new Multiplexed(shared.family(), " per antenna", codebook, shared.symbols());
        if (scheme.bits() > MAX_LABEL_BITS && scheme.streams().isEmpty()) {
            throw values.error(
                    Codebooks.SYMBOLS,
                    "per-antenna gives labels of " + scheme.bits()
                            + " bits, which only vblast can have; use fewer active antennas or a smaller constellation");
        }
        return scheme;
    }

    @Override
    public String name(String modulation) {
        return (family + " " + modulation).strip() + suffix;
    }

    public int weight() {
        return codebook.weight(0);
    }

    @Override
    public int layers() {
        return codebook.antennas();
    }

    @Override
    public int bits() {
        return spatialBits() + weight() * symbols.bits();
    }

    @Override
    public int spatialBits() {
        return codebook.spatialBits();
    }

    private long word(int label) {
        return codebook.word(label >>> (weight() * symbols.bits()));
    }

    @Override
    public void vector(int label, double[] out) {
        Arrays.fill(out, 0);
        double norm = Math.sqrt(weight());
        int shift = weight() * symbols.bits();
        for (long rest = word(label); rest != 0; rest &= rest - 1) {
            shift -= symbols.bits();
            int symbol = (label >>> shift) & (symbols.size() - 1);
            out[2 * Long.numberOfTrailingZeros(rest)] = symbols.re(symbol) / norm;
            out[2 * Long.numberOfTrailingZeros(rest) + 1] = symbols.im(symbol) / norm;
        }
    }

    @Override
    public Optional<Constellation> streams() {
        return weight() == layers() ? Optional.of(symbols) : Optional.empty();
    }

    @Override
    public Optional<Multiplexed> multiplexed() {
        return Optional.of(this);
    }

    @Override
    public LastSymbol lastSymbol() {
        return new LastSymbol(
                symbols.size() - 1,
                0,
                symbols,
                weight(),
                label -> Long.SIZE - 1 - Long.numberOfLeadingZeros(word(label)));
    }

    @Override
    public double[][] covariance() {
        return codebook.covariance(symbols.meanPower());
    }
}
