package org.scmlink.receiver.internal.detector;

import java.util.Optional;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.waveform.Waveform;

/** Exact ML, by the fastest search that the alphabet's structure allows. */
public final class MaximumLikelihood implements Detection {
    public static final DetectorKind KIND = DetectorKind.of("ml", (values, alphabet) -> new MaximumLikelihood())
            .with(DetectorKind.Ability.LLRS, DetectorKind.Ability.SEPARATES)
            .unless(MaximumLikelihood::obstacle);

    private static final int MOST_BITS = 20;

    private static Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
        if (alphabet.bits() <= MOST_BITS) {
            return Optional.empty();
        }
        String other = alphabet.streams().isPresent()
                ? "receiver.detector=sphere (which is exact), k-best, mmse or zf, "
                : alphabet.patterns().isPresent() ? "receiver.detector=suboptimal, " : "";
        return Optional.of(
                "would search 2^%s labels, and its limit is 2^%s (1,048,576); use %sfewer antennas or a smaller constellation"
                        .formatted(alphabet.bits(), MOST_BITS, other));
    }

    @Override
    public TileDetector open(Link link) {
        return link.alphabet().patterns().isPresent() ? new PatternDetector(link, 0) : new LayeredDetector(link);
    }

    @Override
    public boolean isMaximumLikelihood() {
        return true;
    }

    /** On OFDM an amplifier distorts also the subcarriers on which its antenna is silent. */
    @Override
    public boolean isolatesSymbols(Alphabet alphabet, Waveform waveform) {
        return alphabet.patterns().isPresent() && !waveform.hasSubcarriers();
    }

    @Override
    public boolean separatesUses() {
        return true;
    }

    @Override
    public int searchedBits(Alphabet alphabet) {
        return alphabet.patterns().isPresent()
                ? alphabet.spatialBits()
                : alphabet.bits() - alphabet.lastSymbol().symbols().bits();
    }
}
