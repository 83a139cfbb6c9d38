package org.scmlink.analysis.internal.theory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.linear.HermitianEigen;

/**
 * Splits the difference Δ of two labels, with a column for each use, into T vectors δ whose {@code Hδ} are independent, so that
 * the {@link DistanceLaw} of the pair is the product of theirs. Where H is new in each use, they are the columns themselves.
 * Where it holds for the label, they are Δ times the eigenvectors of {@code Δ†GΔ}. Not thread-safe.
 */
public final class DifferenceModes {
    private static final double ROUNDING = 1e-12;

    /** For each mode, two numbers of its law. */
    public final double[] means;

    public final double[] scattered;

    private final VectorPairs pairs;
    private final int span;

    /** Null where the columns are the modes. */
    private final @Nullable HermitianEigen eigen;

    public DifferenceModes(VectorPairs pairs, boolean holdsForLabel) {
        this.pairs = pairs;
        span = pairs.span;
        eigen = holdsForLabel && span > 1 ? new HermitianEigen(span) : null;
        means = new double[span];
        scattered = new double[span];
    }

    public void load(int first, int second) {
        double[] a = pairs.coloured[first];
        double[] b = pairs.coloured[second];
        int parts = a.length / span;
        if (eigen == null) {
            for (int use = 0; use < span; use++) {
                means[use] =
                        VectorPairs.distance(pairs.meanGains[first], pairs.meanGains[second], 2 * use, 2 * use + 2);
                scattered[use] = VectorPairs.distance(a, b, use * parts, (use + 1) * parts);
            }
            return;
        }
        Arrays.fill(eigen.matrix, 0);
        for (int entry = 0; entry < span * span; entry++) {
            for (int part = 0, t = entry / span * parts, s = entry % span * parts;
                    part < parts;
                    part += 2, t += 2, s += 2) {
                eigen.matrix[2 * entry] +=
                        (a[t] - b[t]) * (a[s] - b[s]) + (a[t + 1] - b[t + 1]) * (a[s + 1] - b[s + 1]);
                eigen.matrix[2 * entry + 1] +=
                        (a[t] - b[t]) * (a[s + 1] - b[s + 1]) - (a[t + 1] - b[t + 1]) * (a[s] - b[s]);
            }
        }
        eigen.decompose();
        for (int mode = 0; mode < span; mode++) {
            double re = 0;
            double im = 0;
            for (int use = 0; use < span; use++) {
                double gainRe = pairs.meanGains[first][2 * use] - pairs.meanGains[second][2 * use];
                double gainIm = pairs.meanGains[first][2 * use + 1] - pairs.meanGains[second][2 * use + 1];
                re += gainRe * weightRe(mode, use) - gainIm * weightIm(mode, use);
                im += gainRe * weightIm(mode, use) + gainIm * weightRe(mode, use);
            }
            means[mode] = re * re + im * im < ROUNDING * ROUNDING ? 0 : re * re + im * im;
            scattered[mode] = eigen.value(mode) < ROUNDING ? 0 : eigen.value(mode);
        }
    }

    /** The share of a use's column in a mode. */
    public double weightRe(int mode, int use) {
        return eigen != null ? eigen.vectorRe(mode, use) : mode == use ? 1 : 0;
    }

    public double weightIm(int mode, int use) {
        return eigen != null ? eigen.vectorIm(mode, use) : 0;
    }

    double phi(DistanceLaw law, double t) {
        double product = 1;
        for (int mode = 0; mode < span; mode++) {
            product *= law.phi(t, means[mode], scattered[mode], 0);
        }
        return product;
    }

    public double logPhi(DistanceLaw law, double t) {
        double sum = 0;
        for (int mode = 0; mode < span; mode++) {
            sum += law.logPhi(t, means[mode], scattered[mode]);
        }
        return sum;
    }
}
