package org.scmlink.receiver.internal.detector;

import java.util.Optional;
import java.util.function.Supplier;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Terms;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.receiver.internal.estimator.Confidence;

/** A detector whose keys are read. */
public interface Detection {
    /**
     * What a detector is told of its link.
     *
     * @param estimateError the power that the estimate's error adds at one antenna, which acts as more noise
     * @param ownDistortion the share of a symbol's power by which its amplifier displaces it, where soft output can allow for that
     * @param unit the order of a received power, which is 1 unless a gain or the path loss of a file changes it
     * @param scenario its JSON, from which a plug-in is made
     * @param searchesAllPoints whether LLRs of a grid come from all its points, whose rounding an older recording needs
     * @param vector whether to run the vector kernels
     */
    record Link(
            Alphabet alphabet,
            int rxAntennas,
            double noiseVariance,
            double estimateError,
            double ownDistortion,
            double receivedSnrDb,
            double unit,
            Supplier<String> scenario,
            boolean searchesAllPoints,
            boolean vector) {
        private static final double LEAST_FLOAT = 1e-36;

        Link stacked(Alphabet flat) {
            return new Link(
                    flat,
                    rxAntennas * alphabet.usesPerLabel(),
                    noiseVariance,
                    estimateError,
                    ownDistortion,
                    receivedSnrDb,
                    unit,
                    scenario,
                    searchesAllPoints,
                    vector);
        }

        /** The variance by which LLRs are scaled. */
        public double softVariance() {
            return Math.max(Math.max(LEAST_FLOAT, Confidence.LEAST_VARIANCE * unit), noiseVariance + estimateError);
        }
    }

    /** Makes a detector for one thread. */
    TileDetector open(Link link);

    /** Whether its soft output follows {@link Link#ownDistortion} for such a link. */
    default boolean isolatesSymbols(Alphabet alphabet, Waveform waveform) {
        return false;
    }

    /** Whether it takes labels of several uses as they are, and not as one use of a larger link. */
    default boolean spansUses() {
        return false;
    }

    /** Whether the columns of a label may be decided one by one where they are orthogonal, which is exact. */
    default boolean separatesUses() {
        return false;
    }

    /** The bits of the hypotheses that it tries for each use, which is what its work grows with. */
    default int searchedBits(Alphabet alphabet) {
        return alphabet.patterns().isPresent() ? alphabet.spatialBits() : 0;
    }

    /** What a linear detector adds to the diagonal of H†H; NaN for any other. */
    default double regularisation(Alphabet alphabet, double noiseVariance) {
        return Double.NaN;
    }

    default String describe(Key key, Object value, Terms terms) {
        return key.describe(value);
    }

    /** Whether every decision is that of ML, so that the theory holds for it. */
    default boolean isMaximumLikelihood() {
        return false;
    }

    /** What a reader of its results must know, given how many dimensions H has. */
    default Optional<String> caveat(int rxAntennas, int dimensions) {
        return Optional.empty();
    }
}
