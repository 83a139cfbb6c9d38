package org.scmlink.receiver.internal.detector;

import java.util.Arrays;
import org.scmlink.internal.linear.Cholesky;

/**
 * The Gaussian belief about the symbols of some streams, from which they are taken one by one. With {@code A = Ĥ/√M} its mean is
 * the MMSE estimate, and its covariance {@code σ²(A†A + σ²I)⁻¹}. Not thread-safe.
 */
final class StreamPosterior {
    private static final double LEAST = 1e-7;

    private final int streams;
    private final double noiseVariance;
    private final Cholesky cholesky;
    private final double[] covariance;
    private final double[] mean;
    private final boolean[] isTaken;

    StreamPosterior(int streams, double noiseVariance) {
        this.streams = streams;
        this.noiseVariance = noiseVariance;
        cholesky = new Cholesky(streams);
        covariance = cholesky.matrix;
        mean = new double[2 * streams];
        isTaken = new boolean[streams];
    }

    /** {@code gram} is that of the matrix {@code [A r]}. */
    void begin(double[] gram) {
        for (int row = 0; row < streams; row++) {
            for (int part = 0; part < 2 * (row + 1); part++) {
                covariance[2 * row * streams + part] = gram[2 * row * (streams + 1) + part] / noiseVariance;
            }
            covariance[cholesky.at(row, row)] += 1;
        }
        cholesky.invert();
        for (int row = 0; row < streams; row++) {
            double re = 0;
            double im = 0;
            for (int k = 0, at = cholesky.at(row, 0); k < streams; k++, at += 2) {
                int matched = 2 * (k * (streams + 1) + streams);
                re += covariance[at] * gram[matched] - covariance[at + 1] * gram[matched + 1];
                im += covariance[at] * gram[matched + 1] + covariance[at + 1] * gram[matched];
            }
            mean[2 * row] = re / noiseVariance;
            mean[2 * row + 1] = im / noiseVariance;
        }
        Arrays.fill(isTaken, false);
    }

    /** The remaining stream of least variance. */
    int surest() {
        int best = -1;
        for (int stream = 0; stream < streams; stream++) {
            if (!isTaken[stream] && (best < 0 || variance(stream) < variance(best))) {
                best = stream;
            }
        }
        return best;
    }

    private double variance(int stream) {
        return Math.max(1e-30, covariance[cholesky.at(stream, stream)]);
    }

    private double gain(int stream) {
        return Math.max(LEAST, 1 - variance(stream));
    }

    double unbiasedRe(int stream) {
        return mean[2 * stream] / gain(stream);
    }

    double unbiasedIm(int stream) {
        return mean[2 * stream + 1] / gain(stream);
    }

    /** That of the unbiased estimate. */
    double sinr(int stream) {
        return gain(stream) / variance(stream);
    }

    /** Cancels a stream, whose symbol is known to within a variance. With none, this is the same as dropping its column. */
    void cancel(int stream, double re, double im, double doubt) {
        isTaken[stream] = true;
        double own = variance(stream);
        double missRe = (mean[2 * stream] - re) / own;
        double missIm = (mean[2 * stream + 1] - im) / own;
        double learnt = (own - doubt) / own / own;
        for (int row = 0; row < streams; row++) {
            if (isTaken[row]) {
                continue;
            }
            double aRe = covariance[cholesky.at(row, stream)];
            double aIm = covariance[cholesky.at(row, stream) + 1];
            mean[2 * row] -= aRe * missRe - aIm * missIm;
            mean[2 * row + 1] -= aRe * missIm + aIm * missRe;
            for (int k = 0, b = cholesky.at(stream, 0), to = cholesky.at(row, 0); k < streams; k++, b += 2, to += 2) {
                covariance[to] -= learnt * (aRe * covariance[b] - aIm * covariance[b + 1]);
                covariance[to + 1] -= learnt * (aRe * covariance[b + 1] + aIm * covariance[b]);
            }
        }
    }
}
