package org.scmlink.link.internal.precoding;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.random.SeedHash;

/**
 * The differences δ between the labels of an alphabet, as the terms of the forms {@code δ†Rδ}, summed over a label's uses. Of
 * differences that are multiples of each other only the shortest is kept, and the shortest of all come first. Immutable.
 */
public final class Differences {
    static final int MOST_LABEL_BITS = 12;

    private static final double ROUNDING = 1e-9;

    /** Where the terms of each form end. */
    final int[] ends;

    /** The ‖δ‖² of each form, which never falls. */
    final double[] squaredLengths;

    /** For each term, its two layers. */
    final int[] layers;

    /** For each term, the weights of the real and of the imaginary part of that entry of R. */
    final double[] weights;

    private record Shortest(double squaredLength, int first, int second) {}

    Differences(Alphabet alphabet) {
        double[][] vectors = new double[1 << alphabet.bits()][2 * alphabet.layers() * alphabet.usesPerLabel()];
        IntStream.range(0, vectors.length).forEach(label -> alphabet.vector(label, vectors[label]));
        IntStream.Builder formEnds = IntStream.builder();
        IntStream.Builder termLayers = IntStream.builder();
        DoubleStream.Builder termWeights = DoubleStream.builder();
        int size = alphabet.layers();
        int terms = 0;
        double[] delta = new double[vectors[0].length];
        List<Shortest> pairs = shortest(vectors);
        squaredLengths = pairs.stream().mapToDouble(Shortest::squaredLength).toArray();
        for (Shortest pair : pairs) {
            subtract(vectors[pair.first], vectors[pair.second], delta);
            for (int i = 0; i < size; i++) {
                for (int j = i; j < size; j++) {
                    double re = 0;
                    double im = 0;
                    for (int a = 2 * i, b = 2 * j; a < delta.length; a += 2 * size, b += 2 * size) {
                        re += delta[a] * delta[b] + delta[a + 1] * delta[b + 1];
                        im += delta[a] * delta[b + 1] - delta[a + 1] * delta[b];
                    }
                    if (re != 0 || im != 0) {
                        termLayers.add(i).add(j);
                        termWeights.add(i == j ? re : 2 * re).add(-2 * im);
                        terms++;
                    }
                }
            }
            formEnds.add(terms);
        }
        ends = formEnds.build().toArray();
        layers = termLayers.build().toArray();
        weights = termWeights.build().toArray();
    }

    private static List<Shortest> shortest(double[][] vectors) {
        Map<Long, Shortest> byDirection = new LinkedHashMap<>();
        double[] delta = new double[vectors[0].length];
        for (int first = 0; first < vectors.length; first++) {
            for (int second = 0; second < first; second++) {
                double squaredLength = subtract(vectors[first], vectors[second], delta);
                Long direction = direction(delta);
                Shortest known = byDirection.get(direction);
                if (known == null || squaredLength < known.squaredLength - ROUNDING) {
                    byDirection.put(direction, new Shortest(squaredLength, first, second));
                }
            }
        }
        return byDirection.values().stream()
                .sorted(Comparator.comparingDouble(Shortest::squaredLength))
                .toList();
    }

    private static double subtract(double[] first, double[] second, double[] out) {
        double squaredLength = 0;
        for (int part = 0; part < out.length; part++) {
            out[part] = first[part] - second[part];
            squaredLength += out[part] * out[part];
        }
        return squaredLength;
    }

    /** A hash of δ over its first entry that is not zero. */
    private static long direction(double[] delta) {
        long hash = 0;
        double re = 0;
        double im = 0;
        for (int at = 0; at < delta.length; at += 2) {
            double power = delta[at] * delta[at] + delta[at + 1] * delta[at + 1];
            if (power < ROUNDING * ROUNDING) {
                continue;
            }
            if (re == 0 && im == 0) {
                re = delta[at] / power;
                im = -delta[at + 1] / power;
            }
            hash = SeedHash.mix(hash + at + 1);
            hash = SeedHash.mix(hash + Math.round((delta[at] * re - delta[at + 1] * im) / ROUNDING));
            hash = SeedHash.mix(hash + Math.round((delta[at] * im + delta[at + 1] * re) / ROUNDING));
        }
        return hash;
    }
}
