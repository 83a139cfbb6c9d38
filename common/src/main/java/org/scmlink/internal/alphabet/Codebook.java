package org.scmlink.internal.alphabet;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The antenna patterns, indexed by the spatial bits. Bit {@code m} of a word is antenna {@code m + 1}. */
public final class Codebook {
    public static final int MAX_ANTENNAS = 64;
    public static final int MAX_SPATIAL_BITS = 12;

    private final int antennas;
    private final long[] words;

    public Codebook(int antennas, long[] words) {
        this.antennas = antennas;
        this.words = words.clone();
    }

    /** The coset {@code bits · G xor offset} of the project's (M,k) code. */
    public static Codebook scm(int antennas, int spatialBits, long offset) {
        long[] words = LinearCodes.words(antennas, spatialBits);
        Arrays.setAll(words, index -> words[index] ^ offset);
        return new Codebook(antennas, words);
    }

    /** The first sets of so many active antennas in lexicographic order; with one active antenna this is SM. */
    public static Codebook gsm(int antennas, int active) {
        long[] words = new long[1 << gsmBits(antennas, active)];
        int[] chosen = new int[active];
        Arrays.setAll(chosen, position -> position);
        for (int index = 0; index < words.length; index++) {
            for (int antenna : chosen) {
                words[index] |= 1L << antenna;
            }
            int moved = active - 1;
            while (moved > 0 && chosen[moved] == antennas - active + moved) {
                moved--;
            }
            for (int next = chosen[moved] + 1; moved < active; moved++, next++) {
                chosen[moved] = next;
            }
        }
        return new Codebook(antennas, words);
    }

    /** floor(log2 C(M, W)). */
    public static int gsmBits(int antennas, int active) {
        BigInteger sets = BigInteger.ONE;
        for (int i = 0; i < active; i++) {
            sets = sets.multiply(BigInteger.valueOf(antennas - i)).divide(BigInteger.valueOf(i + 1L));
        }
        return sets.bitLength() - 1;
    }

    /** Reads a word of 0 and 1 whose first character is antenna 1. */
    public static long parseWord(String text) {
        return Long.parseUnsignedLong(new StringBuilder(text).reverse().toString(), 2);
    }

    public static String formatWord(long word, int length) {
        StringBuilder text = new StringBuilder();
        for (int antenna = 0; antenna < length; antenna++) {
            text.append((word >>> antenna) & 1);
        }
        return text.toString();
    }

    public int antennas() {
        return antennas;
    }

    public int size() {
        return words.length;
    }

    public int spatialBits() {
        return Integer.numberOfTrailingZeros(words.length);
    }

    public long word(int index) {
        return words[index];
    }

    public long[] words() {
        return words.clone();
    }

    public int weight(int index) {
        return Long.bitCount(words[index]);
    }

    public List<String> texts() {
        return Arrays.stream(words).mapToObj(word -> formatWord(word, antennas)).toList();
    }

    /** The number of unordered pairs of words at each Hamming distance that occurs. */
    public NavigableMap<Integer, Long> distances() {
        long[] pairs = new long[antennas + 1];
        for (int i = 0; i < words.length; i++) {
            for (int j = 0; j < i; j++) {
                pairs[Long.bitCount(words[i] ^ words[j])]++;
            }
        }
        NavigableMap<Integer, Long> found = new TreeMap<>();
        for (int distance = 0; distance <= antennas; distance++) {
            if (pairs[distance] > 0) {
                found.put(distance, pairs[distance]);
            }
        }
        return found;
    }

    /** The mean of {@code c cᵀ / w(c)}, with the entries off the diagonal times how alike two antennas' symbols are. */
    double[][] covariance(double likeness) {
        double[][] covariance = new double[antennas][antennas];
        for (long word : words) {
            double share = 1.0 / Long.bitCount(word) / words.length;
            for (long rows = word; rows != 0; rows &= rows - 1) {
                for (long columns = word; columns != 0; columns &= columns - 1) {
                    covariance[Long.numberOfTrailingZeros(rows)][Long.numberOfTrailingZeros(columns)] +=
                            rows == columns ? share : share * likeness;
                }
            }
        }
        return covariance;
    }
}
