package org.scmlink.analysis.internal.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.ChannelMoments;

/**
 * The chance of taking one sent vector for another, averaged over the channel. In the eigenbasis of F, the moment
 * generating function {@code Φ(t) = exp(−t a†(I + tS)⁻¹a) / det(I + tS)} of {@code ‖Hδ‖²} costs O(N).
 */
public final class PairwiseErrors {
    /** Quadrature nodes that give four digits or more. */
    public static final int EXACT = 32;

    /** Stands for no noise, and keeps every term finite. */
    private static final double LEAST_VARIANCE = 1e-250;

    private static final double NEGLIGIBLE = 1e-200;

    private final ChannelMoments moments;
    private final List<SymbolPairs> symbolPairs;
    private final double csiErrorVariance;
    private final int bitsPerUse;
    private final double[] eigenvalues;
    private final double[] meanPowers;
    private final double[] inverseSines;
    private final double[] weights;

    /** Sums over all symbol pairs for two codewords, the first of which is sent. */
    public record Sums(double probability, double symbolBitErrors) {
        public double bitErrors(int spatialDistance) {
            return probability * spatialDistance + symbolBitErrors;
        }
    }

    private interface Term {
        void add(SymbolPairs pairs, double mean, double scattered, double plain);
    }

    public PairwiseErrors(Settings settings, int nodes) {
        moments = new ChannelMoments(settings.channel(), settings.txAntennas());
        symbolPairs = SymbolPairs.of(settings.modulation());
        csiErrorVariance = settings.channel().csiErrorVariance();
        bitsPerUse = settings.bitsPerUse();
        int rx = settings.rxAntennas();
        eigenvalues =
                IntStream.range(0, rx).mapToDouble(moments.rx()::eigenvalue).toArray();
        meanPowers = IntStream.range(0, rx)
                .mapToDouble(mode -> IntStream.range(0, rx)
                        .mapToDouble(n -> moments.rx().eigenvector(mode, n) * moments.rxShape(n))
                        .sum())
                .map(gain -> gain * gain < 1e-20 ? 0 : gain * gain * moments.meanPower())
                .toArray();
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(nodes, 0, Math.PI / 2);
        inverseSines = IntStream.range(0, nodes)
                .mapToDouble(node -> Math.pow(Math.sin(rule.getPoint(node)), -2))
                .toArray();
        weights = IntStream.range(0, nodes)
                .mapToDouble(node -> rule.getWeight(node) / Math.PI)
                .toArray();
    }

    public Sums between(long sent, long mistaken, double noiseVariance) {
        double[] sums = new double[2];
        forEachTerm(sent, mistaken, (pairs, mean, scattered, plain) -> {
            double scale = 1 / (4 * Math.max(LEAST_VARIANCE, noiseVariance + csiErrorVariance * pairs.firstEnergy()));
            double probability = 0;
            for (int node = 0; node < weights.length; node++) {
                probability += weights[node] * phi(scale * inverseSines[node], mean, scattered, plain);
            }
            sums[0] += probability * pairs.count();
            sums[1] += probability * pairs.bitDistance();
        });
        return new Sums(sums[0], sums[1]);
    }

    /** The union bound, or estimate, of the BER of ML detection. */
    public double union(long[] words, double noiseVariance) {
        // Without CSI error a pair is mistaken as often in one direction as in the other.
        boolean symmetric = csiErrorVariance == 0;
        double errors = 0;
        for (int i = 0; i < words.length; i++) {
            for (int j = symmetric ? i : 0; j < words.length; j++) {
                errors += (symmetric && j > i ? 2 : 1)
                        * between(words[i], words[j], noiseVariance).bitErrors(Integer.bitCount(i ^ j));
            }
        }
        return errors < NEGLIGIBLE ? 0 : perBit(errors);
    }

    /** Turns bit errors summed over all sent labels into a ratio. */
    public double perBit(double bitErrors) {
        return bitErrors / (1 << bitsPerUse) / bitsPerUse;
    }

    /** The paper's Lemma 2. */
    public double capacityApproximation(long[] words, double noiseVariance) {
        double t = 1 / (2 * Math.max(LEAST_VARIANCE, noiseVariance));
        double[] sum = {0};
        for (long first : words) {
            for (long second : words) {
                forEachTerm(
                        first,
                        second,
                        (pairs, mean, scattered, plain) -> sum[0] += pairs.count() * phi(t, mean, scattered, plain));
            }
        }
        return 2 * bitsPerUse - Math.log(sum[0]) / Math.log(2);
    }

    /** About how many multiplications one {@link #union} takes. */
    public double cost(int codewords) {
        return (double) codewords * codewords * symbolPairs.size() * weights.length * (eigenvalues.length + 4);
    }

    private void forEachTerm(long a, long b, Term term) {
        double meanA = moments.meanGain(a);
        double meanB = moments.meanGain(b);
        double aa = moments.overlap(a, a);
        double bb = moments.overlap(b, b);
        double ab = moments.overlap(a, b);
        double shared = Long.bitCount(a & b) / Math.sqrt(Long.bitCount(a) * Long.bitCount(b));
        for (SymbolPairs pairs : symbolPairs) {
            term.add(
                    pairs,
                    pairs.distance(meanA * meanA, meanB * meanB, meanA * meanB),
                    pairs.distance(aa, bb, ab),
                    pairs.distance(1, 1, shared));
        }
    }

    private double phi(double t, double mean, double scattered, double plain) {
        double product = 1;
        double exponent = 0;
        for (int mode = 0; mode < eigenvalues.length; mode++) {
            double shrink =
                    1 / (1 + t * (moments.variance() * scattered * eigenvalues[mode] + csiErrorVariance * plain));
            product *= shrink;
            exponent += meanPowers[mode] * shrink;
        }
        return exponent == 0 ? product : product * Math.exp(-t * mean * exponent);
    }
}
