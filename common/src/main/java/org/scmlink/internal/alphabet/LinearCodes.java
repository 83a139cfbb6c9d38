package org.scmlink.internal.alphabet;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The linear code behind each SCM(M,k). Beyond a small table, it is the best of the shortened BCH and Golay codes of
 * nearby length, each punctured or lengthened greedily to M. Released codes must never change.
 */
final class LinearCodes {
    private static final Map<String, String> TABLE = Map.of(
            "7,3", "1001110 0100111 0011101",
            "7,4", "1000110 0100101 0010011 0001111",
            "8,4", "10001101 01001011 00100111 00011110",
            "9,4", "100011010 010010110 001001110 000111100");
    private static final int[] PRIMITIVE_POLYNOMIALS = {0b1011, 0b10011, 0b100101, 0b1000011};
    private static final long GOLAY_POLYNOMIAL = 0b1100_0111_0101;
    private static final int MOST_PUNCTURED = 8;
    private static final Map<String, long[]> BUILT = new ConcurrentHashMap<>();

    private LinearCodes() {}

    /** All words, indexed by the spatial bits. */
    static long[] words(int length, int dimension) {
        return BUILT.computeIfAbsent(length + "," + dimension, key -> {
                    String rows = TABLE.get(key);
                    return rows == null
                            ? search(length, dimension)
                            : span(Arrays.stream(rows.split(" "))
                                    .mapToLong(Codebook::parseWord)
                                    .toArray());
                })
                .clone();
    }

    private static long[] span(long[] rows) {
        long[] words = new long[1 << rows.length];
        for (int index = 1; index < words.length; index++) {
            words[index] = words[index & (index - 1)] ^ rows[rows.length - 1 - Integer.numberOfTrailingZeros(index)];
        }
        return words;
    }

    private static long[] search(int length, int dimension) {
        long[] best = {};
        long bestMerit = Long.MIN_VALUE;
        for (long polynomial : generatorPolynomials()) {
            int natural = Long.SIZE - 1 - Long.numberOfLeadingZeros(polynomial) + dimension;
            if (natural >= Long.SIZE || natural > length + MOST_PUNCTURED) {
                continue;
            }
            long[] rows = new long[dimension];
            Arrays.setAll(rows, row -> polynomial << row);
            long[] words = span(rows);
            for (int column = natural; column > length; column--) {
                puncture(words, column);
            }
            for (int column = natural; column < length; column++) {
                lengthen(words, column);
            }
            long merit = merit(words);
            if (merit > bestMerit) {
                bestMerit = merit;
                best = words;
            }
        }
        return best;
    }

    /** The trivial code, Golay, and every narrow-sense BCH code of length 7, 15, 31 or 63. */
    private static Set<Long> generatorPolynomials() {
        Set<Long> polynomials = new LinkedHashSet<>(List.of(1L, GOLAY_POLYNOMIAL));
        for (int primitive : PRIMITIVE_POLYNOMIALS) {
            int order = Integer.highestOneBit(primitive) - 1;
            int[] power = new int[order];
            int[] logarithm = new int[order + 1];
            for (int exponent = 0, element = 1; exponent < order; exponent++) {
                power[exponent] = element;
                logarithm[element] = exponent;
                element = element * 2 > order ? (element * 2) ^ primitive : element * 2;
            }
            int[] product = new int[order + 1];
            product[0] = 1;
            boolean[] isRoot = new boolean[order];
            for (int designed = 1; designed < order; designed++) {
                for (int root = designed; !isRoot[root]; root = 2 * root % order) {
                    isRoot[root] = true;
                    for (int degree = order; degree >= 0; degree--) {
                        int scaled = product[degree] == 0 ? 0 : power[(logarithm[product[degree]] + root) % order];
                        product[degree] = scaled ^ (degree == 0 ? 0 : product[degree - 1]);
                    }
                }
                long binary = 0;
                for (int degree = 0; degree < order; degree++) {
                    binary |= (long) product[degree] << degree;
                }
                polynomials.add(binary);
            }
        }
        return polynomials;
    }

    /** Drops the column that the lightest words need least. */
    private static void puncture(long[] words, int length) {
        long[] needs = needs(words);
        int dropped = 0;
        long least = Long.MAX_VALUE;
        for (int column = 0; column < length; column++) {
            long loss = 0;
            for (int index = 1; index < words.length; index++) {
                loss += ((words[index] >>> column) & 1) * needs[index];
            }
            if (loss < least) {
                least = loss;
                dropped = column;
            }
        }
        long below = (1L << dropped) - 1;
        Arrays.setAll(words, index -> (words[index] & below) | ((words[index] >>> 1) & ~below));
    }

    /** Adds the parity check that helps the lightest words most. A Walsh-Hadamard transform rates all at once. */
    private static void lengthen(long[] words, int column) {
        long[] unmet = needs(words);
        for (int half = 1; half < unmet.length; half *= 2) {
            for (int index = 0; index < unmet.length; index++) {
                if ((index & half) == 0) {
                    long other = unmet[index + half];
                    unmet[index + half] = unmet[index] - other;
                    unmet[index] += other;
                }
            }
        }
        int check = 1;
        for (int candidate = 2; candidate < unmet.length; candidate++) {
            check = unmet[candidate] < unmet[check] ? candidate : check;
        }
        for (int index = 0; index < words.length; index++) {
            words[index] |= (Integer.bitCount(index & check) & 1L) << column;
        }
    }

    /** How much each word needs more weight. The lightest outweigh all others together. */
    private static long[] needs(long[] words) {
        int distance = distance(words);
        long[] needs = new long[words.length];
        for (int index = 1; index < words.length; index++) {
            int excess = Long.bitCount(words[index]) - distance;
            needs[index] = excess > 3 ? 0 : 1L << (13 * (3 - excess));
        }
        return needs;
    }

    private static int distance(long[] words) {
        int distance = Long.SIZE;
        for (int index = 1; index < words.length; index++) {
            distance = Math.min(distance, Long.bitCount(words[index]));
        }
        return distance;
    }

    /** The distance first, then fewer words at that distance. */
    private static long merit(long[] words) {
        int distance = distance(words);
        return (long) distance * words.length
                - Arrays.stream(words)
                        .filter(word -> Long.bitCount(word) == distance)
                        .count();
    }
}
