package org.scmlink.analysis.internal.theory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.internal.alphabet.Alphabet;

/** The three numbers of a {@link DistanceLaw} for any two labels of any alphabet. */
public final class VectorPairs {
    /** What is zero must not be left as rounding noise, which a high SNR would blow up. */
    private static final double ROUNDING = 1e-24;

    final int span;
    private final double[][] vectors;

    /** For each label and use, {@code G^½ x}, and how x excites the mean. */
    final double[][] coloured;

    final double[][] meanGains;

    public VectorPairs(Alphabet alphabet, ChannelMoments moments) {
        int antennas = alphabet.layers();
        int labels = 1 << alphabet.bits();
        span = alphabet.usesPerLabel();
        double[][] root = new double[antennas][antennas];
        IntStream.range(0, antennas)
                .forEach(m -> Arrays.setAll(root[m], k -> moments.tx().root(m, k)));
        vectors = new double[labels][2 * antennas * span];
        coloured = new double[labels][2 * antennas * span];
        meanGains = new double[labels][2 * span];
        for (int label = 0; label < labels; label++) {
            double[] x = vectors[label];
            alphabet.vector(label, x);
            for (int part = 0; part < x.length; part++) {
                int use = part / 2 / antennas;
                int antenna = part / 2 % antennas;
                meanGains[label][2 * use + part % 2] += moments.txShape(antenna) * x[part];
                for (int m = 0; x[part] != 0 && m < antennas; m++) {
                    coloured[label][2 * (use * antennas + m) + part % 2] += root[m][antenna] * x[part];
                }
            }
        }
    }

    public int labels() {
        return vectors.length;
    }

    /** The real and imaginary part of each antenna, use after use; not to be changed. */
    public double[] vector(int label) {
        return vectors[label];
    }

    double energy(int label) {
        return Arrays.stream(vectors[label]).map(part -> part * part).sum();
    }

    double mean(int first, int second) {
        return distance(meanGains[first], meanGains[second]);
    }

    double scattered(int first, int second) {
        return distance(coloured[first], coloured[second]);
    }

    double plain(int first, int second) {
        return distance(vectors[first], vectors[second]);
    }

    static double distance(double[] a, double[] b) {
        return distance(a, b, 0, a.length);
    }

    static double distance(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int part = from; part < to; part++) {
            sum += (a[part] - b[part]) * (a[part] - b[part]);
        }
        return sum < ROUNDING ? 0 : sum;
    }
}
