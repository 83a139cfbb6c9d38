package org.scmlink.analysis.internal.theory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Constellation;

/**
 * The ordered pairs of symbols that have the same two energies and the same inner product, and so the same error
 * probability between any two codewords. 16QAM's 256 pairs fall into two dozen such groups.
 *
 * @param bitDistance the Hamming distances of the pairs' labels, summed
 */
record SymbolPairs(double firstEnergy, double secondEnergy, double product, int count, int bitDistance) {
    private static final double GRAIN = 1e9;

    static List<SymbolPairs> of(Constellation modulation) {
        double[] re = IntStream.range(0, modulation.size())
                .mapToDouble(modulation::re)
                .toArray();
        double[] im = IntStream.range(0, modulation.size())
                .mapToDouble(modulation::im)
                .toArray();
        Map<List<Long>, SymbolPairs> groups = new LinkedHashMap<>();
        for (int i = 0; i < re.length; i++) {
            for (int j = 0; j < re.length; j++) {
                SymbolPairs pair = new SymbolPairs(
                        re[i] * re[i] + im[i] * im[i],
                        re[j] * re[j] + im[j] * im[j],
                        re[i] * re[j] + im[i] * im[j],
                        1,
                        Integer.bitCount(i ^ j));
                groups.merge(
                        List.of(
                                Math.round(pair.firstEnergy * GRAIN),
                                Math.round(pair.secondEnergy * GRAIN),
                                Math.round(pair.product * GRAIN)),
                        pair,
                        SymbolPairs::plus);
            }
        }
        return List.copyOf(groups.values());
    }

    private SymbolPairs plus(SymbolPairs more) {
        return new SymbolPairs(firstEnergy, secondEnergy, product, count + more.count, bitDistance + more.bitDistance);
    }

    /** {@code δ† Q δ} for {@code δ = a s − b s'}, given {@code a†Qa}, {@code b†Qb} and {@code a†Qb}. */
    double distance(double aa, double bb, double ab) {
        double distance = aa * firstEnergy + bb * secondEnergy - 2 * ab * product;
        // What is zero must not be left as rounding noise, which a high SNR would blow up.
        return distance < 1e-12 ? 0 : distance;
    }
}
