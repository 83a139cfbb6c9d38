package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The mean and covariance of H. The mean has rank one, {@code E[H][n][m] = mean · rxShape[n] · txShape[m]}, and the
 * covariance of two entries is {@code variance · F[n][n'] · G[m][m']}.
 */
public final class ChannelMoments {
    private final AntennaCorrelation txSide;
    private final Eigenmodes rx;
    private final Eigenmodes tx;
    private final double[] rxShape;
    private final double[] txShape;
    private final double meanRe;
    private final double meanIm;
    private final double variance;

    ChannelMoments(ChannelSettings channel) {
        Kronecker correlation = channel.correlation();
        txSide = correlation.tx();
        rx = new Eigenmodes(channel.rxAntennas(), correlation.rx());
        tx = new Eigenmodes(channel.txAntennas(), txSide);
        rxShape = shape(rx, correlation.correlateMean());
        txShape = shape(tx, correlation.correlateMean());
        meanRe = channel.fading().mean().getReal();
        meanIm = channel.fading().mean().getImaginary();
        variance = channel.fading().variance();
    }

    private static double[] shape(Eigenmodes correlation, boolean correlateMean) {
        return correlateMean
                ? correlation.rootRowSums()
                : DoubleStream.generate(() -> 1).limit(correlation.size()).toArray();
    }

    public Eigenmodes rx() {
        return rx;
    }

    public Eigenmodes tx() {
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
        double sum = txSide.isExponential() ? Long.bitCount(a & b) : 0;
        for (long rest = txSide.isExponential() ? 0 : a; rest != 0; rest &= rest - 1) {
            for (long other = b; other != 0; other &= other - 1) {
                sum += txCovariance(Long.numberOfTrailingZeros(rest), Long.numberOfTrailingZeros(other));
            }
        }
        double weight = txSide.coefficient();
        for (int lag = 1; lag < txShape.length; lag++, weight *= txSide.coefficient()) {
            sum += weight * (Long.bitCount(a & (b >>> lag)) + Long.bitCount(b & (a >>> lag)));
        }
        return sum / Math.sqrt(Long.bitCount(a) * Long.bitCount(b));
    }

    /** An entry of G, as its real plus its imaginary part, which is all that a Hermitian form needs. */
    public double txCovariance(int antenna, int other) {
        Complex entry = txSide.entry(antenna, other);
        return entry.getReal() + entry.getImaginary();
    }

    /** The mean signal power at one receive antenna, for sent vectors of some covariance. */
    public double receivedPower(double[][] sent) {
        double rxPower =
                Arrays.stream(rxShape).map(gain -> gain * gain).average().orElseThrow();
        return meanPower() * rxPower * meanForm(sent, (m, k) -> txShape[m] * txShape[k]) + scatteredPower(sent);
    }

    /** The part of that power which fades. */
    public double scatteredPower(double[][] sent) {
        return variance * meanForm(sent, this::txCovariance);
    }

    static double meanForm(double[][] sent, ToDoubleBiFunction<Integer, Integer> matrix) {
        double sum = 0;
        double trace = 0;
        for (int m = 0; m < sent.length; m++) {
            trace += sent[m][m];
            for (int k = 0; k < sent.length; k++) {
                sum += sent[m][k] == 0 ? 0 : sent[m][k] * matrix.applyAsDouble(m, k);
            }
        }
        return Math.max(0, sum / trace);
    }
}
