package org.scmlink.internal.alphabet;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A label of T uses, seen as one use of a larger link: the uses' receive antennas are stacked, and {@code flat} sends on the
 * columns of a matrix that the terms make of each use's H. Any detector of single uses then decides whole labels exactly.
 *
 * @param conjugatesOddUses whether every second use enters with its samples and its terms conjugated, as Alamouti's does
 * @param hasOneColumnInEachUse whether a label's active columns all lie in different uses
 */
public record Stacking(Alphabet flat, List<Term> terms, boolean conjugatesOddUses, boolean hasOneColumnInEachUse) {
    /** One use's column of H for a transmit antenna, times a weight, is that use's part of a column. */
    public record Term(int column, int use, int antenna, double re, double im) {}

    /** For a flat alphabet whose position p is layer p mod M of use ⌊p / M⌋, times a weight. */
    public static Stacking of(Alphabet whole, Alphabet flat, double weight) {
        return new Stacking(
                flat,
                IntStream.range(0, flat.layers())
                        .mapToObj(position ->
                                new Term(position, position / whole.layers(), position % whole.layers(), weight, 0))
                        .toList(),
                false,
                false);
    }

    /** Whether each column has a use and a symbol to itself, as in OFDM-IM, so that they separate in any channel. */
    public boolean isAlwaysSeparable() {
        return hasOneColumnInEachUse
                || (flat.multiplexed().isPresent()
                        && terms.size() == flat.layers()
                        && terms.stream().allMatch(term -> term.use() == term.column()));
    }
}
