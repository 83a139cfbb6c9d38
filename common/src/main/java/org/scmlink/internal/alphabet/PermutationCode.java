package org.scmlink.internal.alphabet;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;

/**
 * The labels of differential spatial modulation: a permutation of the M antennas, and a symbol for each of M uses. See Bian,
 * Cheng, Wen, Yang, Poor and Jiao, "Differential Spatial Modulation" (2015).
 */
record PermutationCode(Spread uses) implements Alphabet {
    static final Recipe<Alphabet> DSM =
            Recipe.of("dsm", PermutationCode::read, Codebooks.TX_ANTENNAS, Constellation.MODULATION);

    private static final int MOST_ANTENNAS = 6;

    private static Alphabet read(Values values) {
        int antennas = Codebooks.TX_ANTENNAS.readOr(values, 2, MOST_ANTENNAS);
        Constellation symbols = Constellation.read(values);
        String family = "DSM(" + antennas + ")";
        if (antennas == 1) {
            return new Patterns(family, Codebook.gsm(1, 1), symbols);
        }
        long[] all = permutations(antennas, 0, 0).toArray();
        Multiplexed positions = new Multiplexed(
                family,
                "",
                new Codebook(antennas * antennas, Arrays.copyOf(all, Integer.highestOneBit(all.length))),
                symbols);
        if (positions.bits() > MAX_LABEL_BITS) {
            throw values.error(
                    Constellation.MODULATION,
                    "gives labels of " + positions.bits() + " bits on " + antennas + " antennas; the limit is "
                            + MAX_LABEL_BITS);
        }
        return new PermutationCode(new Spread(positions, antennas));
    }

    /** In lexicographic order, those that go on from a use. Bit {@code t · M + m} of a word says that use t takes antenna m. */
    private static LongStream permutations(int antennas, int use, int taken) {
        return use == antennas
                ? LongStream.of(0)
                : LongStream.range(0, antennas)
                        .filter(antenna -> ((taken >> antenna) & 1) == 0)
                        .flatMap(antenna -> permutations(antennas, use + 1, taken | (1 << antenna))
                                .map(rest -> rest | (1L << ((long) use * antennas + antenna))));
    }

    @Override
    public String name(String modulation) {
        return uses.positions().name(modulation);
    }

    @Override
    public Optional<Constellation> modulation() {
        return uses.modulation();
    }

    @Override
    public int layers() {
        return uses.layers();
    }

    @Override
    public int bits() {
        return uses.bits();
    }

    @Override
    public int spatialBits() {
        return uses.spatialBits();
    }

    @Override
    public int usesPerLabel() {
        return uses.usesPerLabel();
    }

    @Override
    public void vector(int label, double[] out) {
        uses.vector(label, out);
    }

    @Override
    public boolean isUnitary() {
        return modulation().orElseThrow().hasOneAmplitude();
    }

    @Override
    public Optional<Stacking> stacking() {
        return uses.stacking().map(plain -> new Stacking(plain.flat(), plain.terms(), false, true));
    }

    @Override
    public double[][] covariance() {
        return uses.covariance();
    }
}
