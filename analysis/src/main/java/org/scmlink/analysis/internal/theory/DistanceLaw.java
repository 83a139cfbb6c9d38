package org.scmlink.analysis.internal.theory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scmlink.channel.internal.settings.ChannelMoments;

/**
 * The law of {@code Hδ} for a difference δ of two sent vectors. In the eigenbasis of F its components are independent,
 * so {@code Φ(t) = E exp(−t‖Hδ‖²)} costs O(N). A difference enters by three numbers: how strongly it excites the mean,
 * {@code δ†Gδ}, and {@code ‖δ‖²} for the error of the estimate.
 */
public final class DistanceLaw {
    private final double variance;
    private final double csiErrorVariance;
    private final double[] eigenvalues;
    private final double[] meanGains;
    private final double[] meanPowers;

    public DistanceLaw(ChannelMoments moments, double csiErrorVariance) {
        this.csiErrorVariance = csiErrorVariance;
        variance = moments.variance();
        int rx = moments.rx().size();
        eigenvalues =
                IntStream.range(0, rx).mapToDouble(moments.rx()::eigenvalue).toArray();
        meanGains = IntStream.range(0, rx)
                .mapToDouble(mode -> IntStream.range(0, rx)
                        .mapToDouble(n -> moments.rx().eigenvector(mode, n) * moments.rxShape(n))
                        .sum())
                .map(gain -> gain * gain < 1e-20 ? 0 : gain)
                .toArray();
        meanPowers = Arrays.stream(meanGains)
                .map(gain -> gain * gain * moments.meanPower())
                .toArray();
    }

    public int modes() {
        return eigenvalues.length;
    }

    /** The share of the receive antennas' mean that falls on a mode. */
    public double meanGain(int mode) {
        return meanGains[mode];
    }

    public double modeVariance(int mode, double scattered) {
        return variance * scattered * eigenvalues[mode];
    }

    double phi(double t, double mean, double scattered, double plain) {
        double product = 1;
        double exponent = 0;
        for (int mode = 0; mode < eigenvalues.length; mode++) {
            double shrink = 1 / (1 + t * (modeVariance(mode, scattered) + csiErrorVariance * plain));
            product *= shrink;
            exponent += meanPowers[mode] * shrink;
        }
        return exponent == 0 ? product : product * Math.exp(-t * mean * exponent);
    }

    /** {@code ln Φ} for a known channel, which cannot underflow, and has the same bits on every machine. */
    public double logPhi(double t, double mean, double scattered) {
        double logarithm = 0;
        double product = 1;
        for (int mode = 0; mode < eigenvalues.length; mode++) {
            double shrink = 1 / (1 + t * modeVariance(mode, scattered));
            product *= shrink;
            logarithm -= t * mean * meanPowers[mode] * shrink;
            if (product < 1e-200 || mode == eigenvalues.length - 1) {
                logarithm += StrictMath.log(product);
                product = 1;
            }
        }
        return logarithm;
    }
}
