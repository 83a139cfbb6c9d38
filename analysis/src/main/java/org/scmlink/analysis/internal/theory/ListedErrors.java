package org.scmlink.analysis.internal.theory;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.scmlink.channel.internal.settings.ListedFading;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.random.SeedHash;

/** Pairwise errors averaged over given matrices. The distances of all pairs go into one fine histogram, which serves every SNR. */
final class ListedErrors extends PairwiseErrors {
    /** A bin is a float's exponent and ten bits of its fraction, and stands at the mean of what fell into it. */
    private static final int BIN_SHIFT = 13;

    private static final int BINS = 1 << (Integer.SIZE - 1 - BIN_SHIFT);
    /** The distances that rate one pair of codewords in a search. */
    private static final int SEARCH_DISTANCES = 1 << 14;

    private final ListedFading fading;
    private final int rx;
    private final boolean holdsForLabel;
    private final int sampled;
    private @Nullable List<Bin> histogram;

    private record Bin(double distance, double pairs, double bitErrors) {}

    ListedErrors(Alphabet alphabet, ListedFading fading, int rx, boolean holdsForLabel, boolean exact) {
        super(alphabet);
        this.fading = fading;
        this.rx = rx;
        this.holdsForLabel = holdsForLabel;
        int symbols =
                alphabet.patterns().map(patterns -> patterns.symbols().size()).orElse(1);
        sampled =
                exact ? fading.count() : Math.min(fading.count(), Math.max(256, SEARCH_DISTANCES / symbols / symbols));
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    double cost() {
        return Math.pow(4, alphabet.bits()) / 2 * fading.count() * (2 * rx + 4);
    }

    @Override
    public double union(double noiseVariance) {
        double scale = 1 / (4 * Math.max(LEAST_VARIANCE, noiseVariance));
        double errors = histogram().stream()
                .filter(bin -> bin.distance * scale < 500)
                .mapToDouble(bin -> bin.bitErrors * Erf.erfc(Math.sqrt(bin.distance * scale)) / 2)
                .sum();
        return errors < NEGLIGIBLE ? 0 : perBit(errors);
    }

    @Override
    public double capacityApproximation(double noiseVariance) {
        double t = 1 / (2 * Math.max(LEAST_VARIANCE, noiseVariance));
        return 2 * alphabet.bits()
                - Math.log((1 << alphabet.bits())
                                + histogram().stream()
                                        .mapToDouble(bin -> bin.pairs * Math.exp(-t * bin.distance))
                                        .sum())
                        / Math.log(2);
    }

    private List<Bin> histogram() {
        if (histogram == null) {
            MatrixList matrices = fading.source().get();
            double[][] vectors = new double[1 << alphabet.bits()][2 * alphabet.layers() * alphabet.usesPerLabel()];
            IntStream.range(0, vectors.length).forEach(label -> alphabet.vector(label, vectors[label]));
            double[][] received = new double[vectors.length][2 * rx * alphabet.usesPerLabel()];
            double[] bins = new double[3 * BINS];
            for (int matrix = 0; matrix < fading.count(); matrix++) {
                for (int i = 0; i < vectors.length; i++) {
                    receive(matrices, matrix, vectors[i], received[i]);
                    for (int j = 0; j < i; j++) {
                        double distance = VectorPairs.distance(received[i], received[j]);
                        int at = 3 * (Float.floatToRawIntBits((float) distance) >>> BIN_SHIFT);
                        bins[at] += distance;
                        bins[at + 1]++;
                        bins[at + 2] += Integer.bitCount(i ^ j);
                    }
                }
            }
            double share = 2.0 / fading.count();
            histogram = IntStream.range(0, BINS)
                    .map(bin -> 3 * bin)
                    .filter(at -> bins[at + 1] > 0)
                    .mapToObj(at -> new Bin(bins[at] / bins[at + 1], share * bins[at + 1], share * bins[at + 2]))
                    .toList();
        }
        return histogram;
    }

    /** What arrives of the label of some number, use after use. */
    private void receive(MatrixList matrices, int label, double[] x, double[] out) {
        int span = alphabet.usesPerLabel();
        double[] one = new double[2 * rx];
        for (int use = 0; use < span; use++) {
            int matrix = holdsForLabel ? label : (int) (((long) label * span + use) % fading.count());
            matrices.multiply(matrix, Arrays.copyOfRange(x, use * x.length / span, (use + 1) * x.length / span), one);
            System.arraycopy(one, 0, out, use * one.length, one.length);
        }
    }

    @Override
    public Sums between(long sent, long mistaken, double noiseVariance) {
        MatrixList matrices = fading.source().get();
        Constellation symbols = alphabet.patterns().orElseThrow().symbols();
        double[] re =
                IntStream.range(0, symbols.size()).mapToDouble(symbols::re).toArray();
        double[] im =
                IntStream.range(0, symbols.size()).mapToDouble(symbols::im).toArray();
        double[] first = vector(sent);
        double[] second = vector(mistaken);
        double[] a = new double[2 * rx];
        double[] b = new double[2 * rx];
        double scale = 1 / (2 * Math.max(LEAST_VARIANCE, noiseVariance));
        double probability = 0;
        double bitErrors = 0;
        for (int draw = 0; draw < sampled; draw++) {
            // At random, as an even stride could meet only one of a file's subcarriers.
            int matrix = sampled == fading.count() ? draw : Math.floorMod(SeedHash.at(0, draw), fading.count());
            matrices.multiply(matrix, first, a);
            matrices.multiply(matrix, second, b);
            double aa = 0;
            double bb = 0;
            double abRe = 0;
            double abIm = 0;
            for (int n = 0; n < a.length; n += 2) {
                aa += a[n] * a[n] + a[n + 1] * a[n + 1];
                bb += b[n] * b[n] + b[n + 1] * b[n + 1];
                abRe += a[n] * b[n] + a[n + 1] * b[n + 1];
                abIm += a[n] * b[n + 1] - a[n + 1] * b[n];
            }
            for (int i = 0; i < re.length; i++) {
                for (int j = 0; j < re.length; j++) {
                    double cross = abRe * (re[i] * re[j] + im[i] * im[j]) - abIm * (re[i] * im[j] - im[i] * re[j]);
                    double chance = i == j && sent == mistaken
                            ? 0
                            : tail(scale
                                    * Math.max(
                                            0,
                                            aa * (re[i] * re[i] + im[i] * im[i])
                                                    + bb * (re[j] * re[j] + im[j] * im[j])
                                                    - 2 * cross));
                    probability += chance;
                    bitErrors += chance * Integer.bitCount(i ^ j);
                }
            }
        }
        return new Sums(probability / sampled, bitErrors / sampled);
    }

    /** Q(x) from x², to about 1 %, which is enough to rank codebooks. */
    private static double tail(double square) {
        return square > 100 ? 0 : Math.exp(-square / 2) / (1.64 * Math.sqrt(square) + Math.sqrt(0.76 * square + 4));
    }

    private double[] vector(long word) {
        return IntStream.range(0, 2 * alphabet.layers())
                .mapToDouble(part -> part % 2 == 0 ? ((word >>> (part / 2)) & 1) / Math.sqrt(Long.bitCount(word)) : 0)
                .toArray();
    }
}
