package org.scmlink.internal.alphabet;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.scmlink.internal.text.ComplexText;
import org.scmlink.internal.tile.Labels;

/**
 * The transmit vectors of a scheme, one for each label, with mean energy 1. The list is all that theory, importance
 * sampling and exhaustive search need; the default methods offer structure, which fast kernels use.
 */
public interface Alphabet {
    /** Labels of up to this many bits fit one int. Only a scheme with {@link #streams} may have longer ones. */
    int MAX_LABEL_BITS = 28;

    /** A short name such as "SCM(7,3) 16qam", with some words, or none, in the place of its modulation. */
    String name(String modulation);

    default String name() {
        return name(modulation().map(Constellation::toString).orElse(""));
    }

    /** Present if the scheme is built on a constellation. */
    default Optional<Constellation> modulation() {
        return multiplexed().map(Multiplexed::symbols).or(() -> patterns().map(Patterns::symbols));
    }

    /** The entries of a vector, M. Without precoding, a link sends each from an antenna of its own. */
    int layers();

    /** The length of a label. */
    int bits();

    /** How many of a label's first bits choose antennas. */
    int spatialBits();

    /** The uses that one label spans, T. */
    default int usesPerLabel() {
        return 1;
    }

    /** Writes the real and imaginary part of each antenna's sample, use after use. */
    void vector(int label, double[] out);

    /** The same for one of some packed labels, which may be longer than an int. */
    default void vectorAt(byte[] packed, int index, double[] out) {
        if (intsPerLabel() == 1) {
            vector(Labels.label(packed, index, bits()), out);
            return;
        }
        Constellation symbols = streams().orElseThrow();
        for (int m = 0; m < layers(); m++) {
            int symbol = Labels.label(packed, index * layers() + m, symbols.bits());
            out[2 * m] = symbols.re(symbol) / Math.sqrt(layers());
            out[2 * m + 1] = symbols.im(symbol) / Math.sqrt(layers());
        }
    }

    /** Whether each label is a unitary matrix with a row for each use, as differential detection needs. */
    default boolean isUnitary() {
        return layers() == 1
                && usesPerLabel() == 1
                && modulation().filter(Constellation::hasOneAmplitude).isPresent();
    }

    /** Present if a label spans several uses. */
    default Optional<Stacking> stacking() {
        return usesPerLabel() == 1 ? Optional.empty() : Optional.of(Stacking.of(this, new Flattened(this), 1));
    }

    /** Present if every vector is an on-off pattern times one symbol. */
    default Optional<Patterns> patterns() {
        return Optional.empty();
    }

    /** The constellation, if every antenna always sends a symbol of its own. */
    default Optional<Constellation> streams() {
        return Optional.empty();
    }

    /** Present if every active antenna sends a symbol of its own. */
    default Optional<Multiplexed> multiplexed() {
        return Optional.empty();
    }

    /** The part of a label that ML can slice, once it has tried the rest. */
    default LastSymbol lastSymbol() {
        return new LastSymbol(0, 0, Constellation.NOTHING, 1, label -> 0);
    }

    /** The real plus the imaginary part of {@code E[x x†]}: one is symmetric and the other antisymmetric, so nothing is lost. */
    default double[][] covariance() {
        double[][] covariance = new double[layers()][layers()];
        double[] x = new double[2 * layers() * usesPerLabel()];
        for (int label = 0; label < 1 << bits(); label++) {
            vector(label, x);
            for (int a = 0; a < x.length; a += 2) {
                int m = a / 2 % layers();
                for (int k = 0, b = a - 2 * m; (x[a] != 0 || x[a + 1] != 0) && k < layers(); k++, b += 2) {
                    covariance[m][k] +=
                            (x[a] * (x[b] - x[b + 1]) + x[a + 1] * (x[b + 1] + x[b])) / (1 << bits()) / usesPerLabel();
                }
            }
        }
        return covariance;
    }

    /** A vector as a scenario would list it. */
    default List<String> texts(int label) {
        double[] x = new double[2 * layers() * usesPerLabel()];
        vector(label, x);
        return IntStream.range(0, x.length / 2)
                .mapToObj(m -> ComplexText.format(x[2 * m], x[2 * m + 1]))
                .toList();
    }

    /** A whole number where it is one, as results have always shown it. */
    default Number bitsPerUse() {
        return bits() % usesPerLabel() == 0
                ? (Number) (bits() / usesPerLabel())
                : (Number) ((double) bits() / usesPerLabel());
    }

    /** The antennas that no label uses. */
    default int idleAntennas() {
        double[][] covariance = covariance();
        return (int)
                IntStream.range(0, layers()).filter(m -> covariance[m][m] == 0).count();
    }

    /** The ints that hold one label: the label itself, or each stream's symbol where it would not fit. */
    default int intsPerLabel() {
        return bits() <= MAX_LABEL_BITS ? 1 : layers();
    }

    /**
     * A symbol that one antenna adds to the rest of a vector, after division by {@code sqrt(weight)}.
     *
     * @param symbolMask the bits of a label that choose nothing but this symbol
     * @param antennaMask those that choose nothing but its antenna
     */
    record LastSymbol(
            int symbolMask, int antennaMask, Constellation symbols, int weight, IntUnaryOperator antennaOfLabel) {}
}
