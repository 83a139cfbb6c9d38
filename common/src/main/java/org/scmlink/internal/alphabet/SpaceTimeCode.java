package org.scmlink.internal.alphabet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.Values;

/**
 * Alamouti's code on one of some pairs of antennas. With four pairs it is the STBC-SM of Başar, Aygölü, Panayırcı and Poor,
 * "Space-Time Block Coded Spatial Modulation" (2011).
 */
record SpaceTimeCode(String family, int layers, List<Pair> pairs, Constellation symbols) implements Alphabet {
    static final Recipe<Alphabet> ALAMOUTI =
            Recipe.of("alamouti", SpaceTimeCode::alamouti, Codebooks.TX_ANTENNAS, Constellation.MODULATION);
    static final Recipe<Alphabet> STBC_SM =
            Recipe.of("stbc-sm", SpaceTimeCode::stbcSm, Codebooks.TX_ANTENNAS, Constellation.MODULATION);

    /** The rotation of the pairs that share an antenna with the first two, in radians. */
    private static final Map<String, Double> ROTATIONS =
            Map.of("bpsk", 1.57, "qpsk", 0.61, "16qam", 0.75, "64qam", 0.72);

    private static final double AMPLITUDE = Math.sqrt(0.5);

    /** Two antennas, and the phasor by which both are turned. */
    record Pair(int first, int second, double cos, double sin) {
        static Pair of(int first, int second, double angle) {
            return new Pair(first, second, StrictMath.cos(angle), StrictMath.sin(angle));
        }
    }

    private static Alphabet alamouti(Values values) {
        Constellation symbols = Constellation.read(values);
        return new SpaceTimeCode("Alamouti", fixedAntennas(values, 2), List.of(Pair.of(0, 1, 0)), symbols);
    }

    private static Alphabet stbcSm(Values values) {
        Constellation symbols = Constellation.read(values);
        Double rotation = ROTATIONS.get(symbols.toString());
        if (rotation == null) {
            throw values.error(
                    Constellation.MODULATION,
                    "must be bpsk, qpsk, 16qam or 64qam for stbc-sm, whose rotation is known for those");
        }
        return new SpaceTimeCode(
                "STBC-SM",
                fixedAntennas(values, 4),
                List.of(Pair.of(0, 1, 0), Pair.of(2, 3, 0), Pair.of(1, 2, rotation), Pair.of(3, 0, rotation)),
                symbols);
    }

    private static int fixedAntennas(Values values, int layers) {
        Key key = Codebooks.TX_ANTENNAS;
        if (values.has(key)
                && !values.overrides(Schemes.TYPE, key)
                && Codebooks.TX_ANTENNAS.readInt(values) != layers) {
            throw values.error(key, "must be " + layers + " for " + values.text(Schemes.TYPE));
        }
        values.keep(key, (long) layers);
        return layers;
    }

    @Override
    public String name(String modulation) {
        return (family + " " + modulation).strip();
    }

    @Override
    public Optional<Constellation> modulation() {
        return Optional.of(symbols);
    }

    @Override
    public int bits() {
        return spatialBits() + 2 * symbols.bits();
    }

    @Override
    public int spatialBits() {
        return Integer.numberOfTrailingZeros(pairs.size());
    }

    @Override
    public boolean isUnitary() {
        return pairs.size() == 1 && symbols.hasOneAmplitude();
    }

    @Override
    public int usesPerLabel() {
        return 2;
    }

    @Override
    public void vector(int label, double[] out) {
        Pair pair = pairs.get(label >>> (2 * symbols.bits()));
        int first = (label >>> symbols.bits()) & (symbols.size() - 1);
        int second = label & (symbols.size() - 1);
        Arrays.fill(out, 0, 4 * layers, 0);
        put(pair, symbols.re(first), symbols.im(first), out, pair.first);
        put(pair, symbols.re(second), symbols.im(second), out, pair.second);
        put(pair, -symbols.re(second), symbols.im(second), out, layers + pair.first);
        put(pair, symbols.re(first), -symbols.im(first), out, layers + pair.second);
    }

    private static void put(Pair pair, double re, double im, double[] out, int position) {
        out[2 * position] = AMPLITUDE * (re * pair.cos - im * pair.sin);
        out[2 * position + 1] = AMPLITUDE * (re * pair.sin + im * pair.cos);
    }

    /** Once the second use is conjugated, each pair sends two plain streams. */
    @Override
    public Optional<Stacking> stacking() {
        List<Stacking.Term> terms = new ArrayList<>();
        for (Pair pair : pairs) {
            int column = terms.size() / 2;
            terms.add(new Stacking.Term(column, 0, pair.first, pair.cos, pair.sin));
            terms.add(new Stacking.Term(column, 1, pair.second, pair.cos, pair.sin));
            terms.add(new Stacking.Term(column + 1, 0, pair.second, pair.cos, pair.sin));
            terms.add(new Stacking.Term(column + 1, 1, pair.first, -pair.cos, -pair.sin));
        }
        long[] words = IntStream.range(0, pairs.size())
                .mapToLong(pair -> 3L << (2 * pair))
                .toArray();
        return Optional.of(new Stacking(
                new Multiplexed(family, "", new Codebook(2 * pairs.size(), words), symbols), terms, true, false));
    }

    /** The rows of Alamouti's matrix are orthogonal. */
    @Override
    public double[][] covariance() {
        double[][] covariance = new double[layers][layers];
        IntStream.range(0, layers).forEach(m -> covariance[m][m] = 1.0 / layers);
        return covariance;
    }
}
