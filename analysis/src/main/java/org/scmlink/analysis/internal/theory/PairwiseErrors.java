package org.scmlink.analysis.internal.theory;

import java.util.Optional;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.link.internal.scenario.Settings;

/**
 * The chance of taking one sent vector for another, averaged over the channel. For a codebook times one symbol it also
 * rates other codebooks.
 */
public abstract sealed class PairwiseErrors permits GaussianErrors, ListedErrors {
    /** Quadrature nodes that give four digits or more. With fewer, a file's matrices are only sampled. */
    public static final int EXACT = 32;

    /** Stands for no noise, and keeps every term finite. */
    static final double LEAST_VARIANCE = 1e-250;

    static final double NEGLIGIBLE = 1e-200;

    final Alphabet alphabet;

    /** Sums over all symbol pairs for two codewords, the first of which is sent. */
    public record Sums(double probability, double symbolBitErrors) {}

    PairwiseErrors(Alphabet alphabet) {
        this.alphabet = alphabet;
    }

    public static PairwiseErrors of(Settings settings, int nodes) {
        return settings.channel()
                .fading()
                .listed()
                .or(() ->
                        SampledChannel.isNeeded(settings) ? Optional.of(SampledChannel.of(settings)) : Optional.empty())
                .<PairwiseErrors>map(listed -> new ListedErrors(
                        settings.alphabet(),
                        listed,
                        settings.rxAntennas(),
                        Theory.holdsForLabel(settings),
                        nodes >= EXACT))
                .orElseGet(() -> new GaussianErrors(settings, nodes));
    }

    public abstract Sums between(long sent, long mistaken, double noiseVariance);

    /** The union bound, or estimate, of the BER of ML detection. */
    public abstract double union(double noiseVariance);

    /** Without CSI error a pair is mistaken as often in one direction as in the other. */
    public abstract boolean isSymmetric();

    /** The paper's Lemma 2. */
    public abstract double capacityApproximation(double noiseVariance);

    /** About how many multiplications one {@link #union} takes. */
    abstract double cost();

    /** The union bound with another codebook. */
    public final double union(long[] words, double noiseVariance) {
        double errors = 0;
        for (int i = 0; i < words.length; i++) {
            for (int j = isSymmetric() ? i : 0; j < words.length; j++) {
                Sums sums = between(words[i], words[j], noiseVariance);
                errors += (isSymmetric() && j > i ? 2 : 1)
                        * (sums.probability * Integer.bitCount(i ^ j) + sums.symbolBitErrors);
            }
        }
        return errors < NEGLIGIBLE ? 0 : perBit(errors);
    }

    /** Turns bit errors summed over all sent labels into a ratio. */
    public final double perBit(double bitErrors) {
        return bitErrors / (1 << alphabet.bits()) / alphabet.bits();
    }
}
