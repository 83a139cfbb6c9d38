package org.scmlink.internal.alphabet;

import java.util.Optional;

/** The vectors {@code c s / sqrt(w(c))}: a codeword's active antennas all send one symbol. */
public record Patterns(String family, Codebook codebook, Constellation symbols) implements Alphabet {

    @Override
    public String name(String modulation) {
        return (family + " " + modulation).strip();
    }

    @Override
    public int layers() {
        return codebook.antennas();
    }

    @Override
    public int bits() {
        return spatialBits() + symbols.bits();
    }

    @Override
    public int spatialBits() {
        return codebook.spatialBits();
    }

    @Override
    public void vector(int label, double[] out) {
        long word = codebook.word(label >>> symbols.bits());
        int symbol = label & (symbols.size() - 1);
        double norm = Math.sqrt(Long.bitCount(word));
        for (int m = 0; m < layers(); m++) {
            boolean active = ((word >>> m) & 1) != 0;
            out[2 * m] = active ? symbols.re(symbol) / norm : 0;
            out[2 * m + 1] = active ? symbols.im(symbol) / norm : 0;
        }
    }

    @Override
    public Optional<Patterns> patterns() {
        return Optional.of(this);
    }

    @Override
    public double[][] covariance() {
        return codebook.covariance(1);
    }
}
