package org.scmlink.analysis.internal.theory;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.link.internal.scenario.Settings;

/** Pairwise errors from the mean and covariance of H. It handles alike pairs of symbols at once. */
final class GaussianErrors extends PairwiseErrors {
    private final ChannelMoments moments;
    private final DistanceLaw law;
    private final List<SymbolPairs> symbolPairs;
    private final double csiErrorVariance;
    private final double[] inverseSines;
    private final double[] weights;
    private final boolean holdsForLabel;

    /** Takes some ordered pairs of labels that have one law, with their number and their summed Hamming distance. */
    private interface Term {
        void add(double sentEnergy, double mean, double scattered, double plain, double pairs, double bitErrors);
    }

    GaussianErrors(Settings settings, int nodes) {
        super(settings.alphabet());
        moments = settings.moments();
        holdsForLabel = Theory.holdsForLabel(settings);
        csiErrorVariance = settings.channel().csiErrorVariance();
        law = new DistanceLaw(moments, csiErrorVariance);
        symbolPairs = alphabet.patterns()
                .map(patterns -> SymbolPairs.of(patterns.symbols()))
                .orElse(List.of());
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(nodes, 0, Math.PI / 2);
        inverseSines = IntStream.range(0, nodes)
                .mapToDouble(node -> Math.pow(Math.sin(rule.getPoint(node)), -2))
                .toArray();
        weights = IntStream.range(0, nodes)
                .mapToDouble(node -> rule.getWeight(node) / Math.PI)
                .toArray();
    }

    private double probability(double noiseVariance, double sentEnergy, double mean, double scattered, double plain) {
        double scale = 1 / (4 * Math.max(LEAST_VARIANCE, noiseVariance + csiErrorVariance * sentEnergy));
        double probability = 0;
        for (int node = 0; node < weights.length; node++) {
            probability += weights[node] * law.phi(scale * inverseSines[node], mean, scattered, plain);
        }
        return probability;
    }

    @Override
    public Sums between(long sent, long mistaken, double noiseVariance) {
        double[] sums = new double[2];
        forEachTerm(sent, mistaken, (energy, mean, scattered, plain, pairs, bitErrors) -> {
            double probability = probability(noiseVariance, energy, mean, scattered, plain);
            sums[0] += probability * pairs;
            sums[1] += probability * bitErrors;
        });
        return new Sums(sums[0], sums[1]);
    }

    @Override
    public double union(double noiseVariance) {
        if (alphabet.patterns().isPresent()) {
            return union(alphabet.patterns().get().codebook().words(), noiseVariance);
        }
        if (alphabet.usesPerLabel() > 1) {
            double scale = 1 / (4 * Math.max(LEAST_VARIANCE, noiseVariance));
            double sum = sumOverUses((modes, bitErrors) -> bitErrors
                    * IntStream.range(0, weights.length)
                            .mapToDouble(node -> weights[node] * modes.phi(law, scale * inverseSines[node]))
                            .sum());
            return sum < NEGLIGIBLE ? 0 : perBit(sum);
        }
        double[] errors = {0};
        forEachPairOfLabels((energy, mean, scattered, plain, pairs, bitErrors) ->
                errors[0] += bitErrors * probability(noiseVariance, energy, mean, scattered, plain));
        return errors[0] < NEGLIGIBLE ? 0 : perBit(errors[0]);
    }

    @Override
    public boolean isSymmetric() {
        return csiErrorVariance == 0;
    }

    @Override
    public double capacityApproximation(double noiseVariance) {
        double t = 1 / (2 * Math.max(LEAST_VARIANCE, noiseVariance));
        if (alphabet.usesPerLabel() > 1) {
            return 2 * alphabet.bits()
                    - Math.log((1 << alphabet.bits()) + sumOverUses((modes, bitErrors) -> modes.phi(law, t)))
                            / Math.log(2);
        }
        double[] sum = {0};
        Term term = (energy, mean, scattered, plain, pairs, bitErrors) ->
                sum[0] += pairs * law.phi(t, mean, scattered, plain);
        alphabet.patterns()
                .map(patterns -> patterns.codebook().words())
                .ifPresentOrElse(
                        words -> Arrays.stream(words)
                                .forEach(first ->
                                        Arrays.stream(words).forEach(second -> forEachTerm(first, second, term))),
                        () -> forEachPairOfLabels(term));
        return 2 * alphabet.bits() - Math.log(sum[0]) / Math.log(2);
    }

    @Override
    double cost() {
        double terms = symbolPairs.isEmpty()
                ? Math.pow(4, alphabet.bits()) / 2
                : Math.pow(4, alphabet.spatialBits()) * symbolPairs.size();
        return terms * weights.length * (law.modes() + 4) * Math.pow(alphabet.usesPerLabel(), 2);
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
                    pairs.firstEnergy(),
                    pairs.distance(meanA * meanA, meanB * meanB, meanA * meanB),
                    pairs.distance(aa, bb, ab),
                    pairs.distance(1, 1, shared),
                    pairs.count(),
                    pairs.bitDistance());
        }
    }

    /** Over the ordered pairs of different labels that span several uses, each with its Hamming distance. */
    private double sumOverUses(ToDoubleBiFunction<DifferenceModes, Integer> term) {
        VectorPairs pairs = new VectorPairs(alphabet, moments);
        DifferenceModes modes = new DifferenceModes(pairs, holdsForLabel);
        double sum = 0;
        for (int i = 0; i < pairs.labels(); i++) {
            for (int j = 0; j < i; j++) {
                modes.load(i, j);
                sum += 2 * term.applyAsDouble(modes, Integer.bitCount(i ^ j));
            }
        }
        return sum;
    }

    private void forEachPairOfLabels(Term term) {
        VectorPairs pairs = new VectorPairs(alphabet, moments);
        for (int i = 0; i < pairs.labels(); i++) {
            double energy = pairs.energy(i);
            for (int j = isSymmetric() ? i : 0; j < pairs.labels(); j++) {
                int count = isSymmetric() && j > i ? 2 : 1;
                term.add(
                        energy,
                        pairs.mean(i, j),
                        pairs.scattered(i, j),
                        pairs.plain(i, j),
                        count,
                        count * Integer.bitCount(i ^ j));
            }
        }
    }
}
