package org.scmlink.internal.signal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.scmlink.internal.scenario.ChannelSettings;

/**
 * The mean and covariance of H. The mean has rank one, {@code E[H][n][m] = mean · rxShape[n] · txShape[m]}, and the
 * covariance of two entries is {@code variance · F[n][n'] · G[m][m']}.
 */
public final class ChannelMoments {
    private final double txCoefficient;
    private final Correlation rx;
    private final Correlation tx;
    private final double[] rxShape;
    private final double[] txShape;
    private final double meanRe;
    private final double meanIm;
    private final double variance;

    public ChannelMoments(ChannelSettings channel, int txAntennas) {
        txCoefficient = channel.txCorrelation();
        rx = new Correlation(channel.rxAntennas(), channel.rxCorrelation());
        tx = new Correlation(txAntennas, txCoefficient);
        rxShape = shape(rx, channel.correlateMean());
        txShape = shape(tx, channel.correlateMean());
        meanRe = switch (channel.fading()) {
            case NONE -> 1;
            case RAYLEIGH, NAKAGAMI_UNIFORM -> 0;
            case RICIAN -> Math.sqrt(channel.kFactor() / (channel.kFactor() + 1));
            case NAKAGAMI -> nakagamiPartMean(channel.m());
        };
        meanIm = channel.fading() == Fading.NAKAGAMI ? meanRe : 0;
        variance = channel.fading() == Fading.RICIAN ? 1 / (channel.kFactor() + 1) : 1 - meanPower();
    }

    private static double nakagamiPartMean(double m) {
        return StrictMath.exp(Gamma.logGamma((m + 1) / 2) - Gamma.logGamma(m / 2)) / Math.sqrt(m);
    }

    private static double[] shape(Correlation correlation, boolean correlateMean) {
        return correlateMean
                ? correlation.rootRowSums()
                : DoubleStream.generate(() -> 1).limit(correlation.size()).toArray();
    }

    public Correlation rx() {
        return rx;
    }

    public Correlation tx() {
        return tx;
    }

    /** The real part of the mean of an entry of W. */
    public double meanRe() {
        return meanRe;
    }

    public double meanIm() {
        return meanIm;
    }

    public double meanPower() {
        return meanRe * meanRe + meanIm * meanIm;
    }

    /** The variance of an entry of W. */
    public double variance() {
        return variance;
    }

    public double rxShape(int antenna) {
        return rxShape[antenna];
    }

    public double txShape(int antenna) {
        return txShape[antenna];
    }

    /** {@code txShape · c / sqrt(w(c))}: how strongly a codeword excites the mean. */
    public double meanGain(long word) {
        double sum = 0;
        for (long rest = word; rest != 0; rest &= rest - 1) {
            sum += txShape[Long.numberOfTrailingZeros(rest)];
        }
        return sum / Math.sqrt(Long.bitCount(word));
    }

    /** {@code a† G b} for two codewords scaled to unit energy. */
    public double overlap(long a, long b) {
        double sum = Long.bitCount(a & b);
        double weight = txCoefficient;
        for (int lag = 1; lag < txShape.length; lag++, weight *= txCoefficient) {
            sum += weight * (Long.bitCount(a & (b >>> lag)) + Long.bitCount(b & (a >>> lag)));
        }
        return sum / Math.sqrt(Long.bitCount(a) * Long.bitCount(b));
    }

    /** The mean signal power at one receive antenna. */
    public double receivedPower(Codebook codebook) {
        double rxPower =
                Arrays.stream(rxShape).map(gain -> gain * gain).average().orElseThrow();
        return Arrays.stream(codebook.words())
                .mapToDouble(word ->
                        meanPower() * rxPower * meanGain(word) * meanGain(word) + variance * overlap(word, word))
                .average()
                .orElseThrow();
    }
}
