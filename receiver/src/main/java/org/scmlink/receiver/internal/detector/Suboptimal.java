package org.scmlink.receiver.internal.detector;

import java.util.Optional;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.waveform.Waveform;

/** The paper's detector, which examines only the codewords that lie at the smallest angles to r. */
record Suboptimal(int candidates, int codewords) implements Detection {
    static final CountKey CANDIDATES = Key.at(
                    "receiver.candidates",
                    "The codewords that the suboptimal detector examines, T: at most 2^k, and 3 unless given. For k-best, the paths that it keeps: 16 unless given.")
            .live()
            .symbol("T")
            .count(null, 1, 4096);

    static final DetectorKind KIND = DetectorKind.of("suboptimal", Suboptimal::read, CANDIDATES)
            .with(DetectorKind.Ability.LLRS)
            .unless(Suboptimal::obstacle);

    /** The kernels hold a label in the mantissa of a float. */
    private static final int MOST_BITS = 22;

    private static Detection read(Values values, Alphabet alphabet) {
        int codewords = 1 << alphabet.spatialBits();
        return new Suboptimal(CANDIDATES.readOr(values, Math.min(3, codewords), codewords), codewords);
    }

    private static Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
        if (alphabet.patterns().isEmpty()) {
            return Optional.of(
                    "ranks codewords that share one symbol, which " + alphabet.name() + " does not have; use ml");
        }
        return alphabet.bits() <= MOST_BITS
                ? Optional.empty()
                : Optional.of("takes labels of up to " + MOST_BITS + " bits, not " + alphabet.bits());
    }

    @Override
    public TileDetector open(Link link) {
        return new PatternDetector(link, candidates);
    }

    @Override
    public boolean isMaximumLikelihood() {
        return candidates == codewords;
    }

    @Override
    public Optional<String> caveat(int rxAntennas, int dimensions) {
        return rxAntennas > 1
                ? Optional.empty()
                : Optional.of(
                        "note: with one receive antenna all angles are zero, so the suboptimal detector's candidates are arbitrary");
    }

    /** On OFDM an amplifier distorts also the subcarriers on which its antenna is silent. */
    @Override
    public boolean isolatesSymbols(Alphabet alphabet, Waveform waveform) {
        return alphabet.patterns().isPresent() && !waveform.hasSubcarriers();
    }
}
