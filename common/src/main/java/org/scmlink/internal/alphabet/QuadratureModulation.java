package org.scmlink.internal.alphabet;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;

/** Quadrature spatial modulation: one antenna sends a symbol's real part, and one, maybe the same, its imaginary part. */
record QuadratureModulation(int layers, Constellation symbols) implements Alphabet {
    static final Recipe<Alphabet> KIND =
            Recipe.of("qsm", QuadratureModulation::read, Codebooks.TX_ANTENNAS, Constellation.MODULATION);

    private static Alphabet read(Values values) {
        int layers = Codebooks.positions(values);
        Constellation symbols = Constellation.read(values);
        if (IntStream.range(0, symbols.size())
                .anyMatch(symbol -> Math.min(Math.abs(symbols.re(symbol)), Math.abs(symbols.im(symbol))) < 1e-7)) {
            throw values.error(
                    Constellation.MODULATION,
                    symbols + " has a point on an axis, which would hide one of QSM's two antennas; use qpsk or a QAM");
        }
        return new QuadratureModulation(layers, symbols);
    }

    /** As in SM, the largest power of two of the antennas is used. */
    private int antennaBits() {
        return Integer.numberOfTrailingZeros(Integer.highestOneBit(layers));
    }

    private int quadratureAntenna(int label) {
        return (label >>> symbols.bits()) & ((1 << antennaBits()) - 1);
    }

    @Override
    public String name(String modulation) {
        return ("QSM(" + layers + ") " + modulation).strip();
    }

    @Override
    public Optional<Constellation> modulation() {
        return Optional.of(symbols);
    }

    @Override
    public int bits() {
        return spatialBits() + symbols.bits();
    }

    @Override
    public int spatialBits() {
        return 2 * antennaBits();
    }

    @Override
    public void vector(int label, double[] out) {
        int symbol = label & (symbols.size() - 1);
        Arrays.fill(out, 0);
        out[2 * (label >>> (symbols.bits() + antennaBits()))] = symbols.re(symbol);
        out[2 * quadratureAntenna(label) + 1] = symbols.im(symbol);
    }

    /** On a grid, every second bit of a symbol chooses its imaginary part alone. */
    @Override
    public LastSymbol lastSymbol() {
        if (!(symbols.layout() instanceof Constellation.Grid grid)) {
            return Alphabet.super.lastSymbol();
        }
        int quadratureBits = (0x55555555 << (symbols.bits() % 2)) & (symbols.size() - 1);
        return new LastSymbol(
                quadratureBits,
                ((1 << antennaBits()) - 1) << symbols.bits(),
                symbols.quadratureAxis(grid, quadratureBits),
                1,
                this::quadratureAntenna);
    }

    /** The two parts are orthogonal, so only an antenna's own power is left. */
    @Override
    public double[][] covariance() {
        double[][] covariance = new double[layers][layers];
        IntStream.range(0, 1 << antennaBits()).forEach(m -> covariance[m][m] = 1.0 / (1 << antennaBits()));
        return covariance;
    }
}
