package org.scmlink.link.internal.precoding;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.linear.Cholesky;
import org.scmlink.internal.linear.Gram;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;
import org.scmlink.receiver.internal.estimator.Whitener;

/**
 * The information that a label would carry with each number of layers and each QAM, as a real receiver's rank and quality
 * reports foretell it. It takes each layer's SINR behind an MMSE filter, with the precoder that is on the air, so that a stale
 * one counts against more layers. Not thread-safe.
 */
public final class RankForecast {
    /** QPSK to 256QAM. */
    private static final int MODULATIONS = 4;

    private static final int SAMPLED_USES = 48;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** The table has the SINRs from 2^-10 to 2^14, in quarters of an octave. */
    private static final int OCTAVES_BELOW = 10;

    private static final int OCTAVES = 24;
    private static final int STEPS = 4;
    private static final double[][] INFORMATION = IntStream.rangeClosed(1, MODULATIONS)
            .mapToObj(bits -> IntStream.rangeClosed(0, OCTAVES * STEPS)
                    .mapToDouble(step -> 2
                            * axisInformation(
                                    bits,
                                    Math.scalb(1 + (double) (step % STEPS) / STEPS, step / STEPS - OCTAVES_BELOW)))
                    .toArray())
            .toArray(double[][]::new);

    private final int layers;
    private final int rx;
    private final float[] channel;
    private final double[] gram;
    private final List<Cholesky> ranks;

    public RankForecast(int layers, int rx) {
        this.layers = layers;
        this.rx = rx;
        channel = new float[2 * rx * layers];
        gram = new double[2 * layers * layers];
        ranks = IntStream.rangeClosed(1, layers).mapToObj(Cholesky::new).toList();
    }

    /** Where the forecast for some layers of a QAM stands. */
    public static int indexOf(int layers, int bitsPerSymbol) {
        return (layers - 1) * MODULATIONS + bitsPerSymbol / 2 - 1;
    }

    /** What the Gray-coded bits of one axis carry between them, by the trapezoidal rule over the noise. */
    private static double axisInformation(int bits, double sinr) {
        int levels = 1 << bits;
        double spacing = Math.sqrt(12 * sinr / (levels * levels - 1));
        double[] likelihoods = new double[levels];
        double lost = 0;
        double total = 0;
        for (int sent = 0; sent < levels / 2; sent++) {
            for (int node = -8; node <= 8; node++) {
                for (int level = 0; level < levels; level++) {
                    double miss = node / 2.0 + (sent - level) * spacing;
                    likelihoods[level] = StrictMath.exp(-miss * miss / 2);
                }
                total += likelihoods[sent];
                lost += likelihoods[sent] * equivocation(likelihoods, sent);
            }
        }
        return bits - lost / total;
    }

    private static double equivocation(double[] likelihoods, int sent) {
        double odds = 1;
        for (int bit = 1; bit < likelihoods.length; bit *= 2) {
            double all = 0;
            double agreeing = 0;
            for (int level = 0; level < likelihoods.length; level++) {
                all += likelihoods[level];
                agreeing += ((level ^ (level >> 1) ^ sent ^ (sent >> 1)) & bit) == 0 ? likelihoods[level] : 0;
            }
            odds *= all / agreeing;
        }
        return StrictMath.log(odds) / StrictMath.log(2);
    }

    /** For the frame that the estimate has last taken in, behind the whitener if there is one. */
    public float[] of(PrecodedEstimate estimate, @Nullable Whitener whitener, int uses, double noiseVariance) {
        float[] forecast = new float[layers * MODULATIONS];
        for (int sample = 0; sample < SAMPLED_USES; sample++) {
            int use = (int) (sample * GOLDEN_RATIO % 1 * uses);
            Estimator.Matrices h = whitener == null
                    ? estimate.at(use, layers)
                    : whitener.whiten(estimate.at(use, layers), use, layers);
            for (int part = 0; part < channel.length; part++) {
                channel[part] = h.values[
                        h.offset + (part / 2 % layers * rx + part / 2 / layers) * Tiles.STREAM + part % 2 * TILE];
            }
            Gram.ofColumns(channel, 0, rx, layers, gram);
            for (int rank = 1; rank <= layers; rank++) {
                add(rank, Math.max(Confidence.LEAST_VARIANCE, noiseVariance), forecast);
            }
        }
        return forecast;
    }

    private void add(int rank, double noiseVariance, float[] forecast) {
        Cholesky filter = ranks.get(rank - 1);
        for (int row = 0; row < rank; row++) {
            for (int part = 0; part < 2 * rank; part++) {
                filter.matrix[filter.at(row, 0) + part] = gram[2 * row * layers + part] / (rank * noiseVariance);
            }
            filter.matrix[filter.at(row, row)] += 1;
        }
        filter.invert();
        for (int layer = 0; layer < rank; layer++) {
            double sinr = Math.max(Math.scalb(1.0, -OCTAVES_BELOW), 1 / filter.matrix[filter.at(layer, layer)] - 1);
            int octave = Math.getExponent(sinr);
            double place =
                    Math.min(OCTAVES * STEPS - 1, STEPS * (octave + OCTAVES_BELOW + Math.scalb(sinr, -octave) - 1));
            for (int modulation = 0; modulation < MODULATIONS; modulation++) {
                double[] table = INFORMATION[modulation];
                forecast[(rank - 1) * MODULATIONS + modulation] +=
                        (float) ((table[(int) place] + place % 1 * (table[(int) place + 1] - table[(int) place]))
                                / SAMPLED_USES);
            }
        }
    }
}
