package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A line of sight, as the phase and gain that it has at each antenna of the two ends. Its matrix is their product. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record LineOfSight(Complex[] tx, Complex[] rx) {
    /** That of TDL-D and TDL-E, which no correlation reaches. */
    public static LineOfSight ofTap(ChannelSettings channel) {
        return new LineOfSight(
                channel.geometry().departure(), channel.geometry().arrival());
    }

    /** That of Rician fading. */
    public static LineOfSight ofMean(ChannelSettings channel) {
        LineOfSight plain = ofTap(channel);
        ChannelMoments moments = channel.moments();
        return channel.correlation().correlateMean()
                ? new LineOfSight(correlated(plain.tx, moments.tx()), correlated(plain.rx, moments.rx()))
                : plain;
    }

    private static Complex[] correlated(Complex[] phases, Eigenmodes correlation) {
        Complex[] mixed = new Complex[phases.length];
        Arrays.setAll(
                mixed,
                antenna -> IntStream.range(0, phases.length)
                        .mapToObj(other -> phases[other].multiply(correlation.root(antenna, other)))
                        .reduce(Complex.ZERO, Complex::add));
        return mixed;
    }

    /** The real and imaginary part of each entry. */
    public float[] matrix() {
        float[] parts = new float[2 * tx.length * rx.length];
        for (int part = 0; part < parts.length; part += 2) {
            Complex entry = tx[part / 2 / rx.length].multiply(rx[part / 2 % rx.length]);
            parts[part] = (float) entry.getReal();
            parts[part + 1] = (float) entry.getImaginary();
        }
        return parts;
    }

    /** The mean power at one receive antenna, for sent vectors of some covariance. */
    double power(double[][] sent) {
        return Arrays.stream(rx)
                        .mapToDouble(gain -> gain.abs() * gain.abs())
                        .average()
                        .orElseThrow()
                * ChannelMoments.meanForm(sent, (m, k) -> {
                    Complex product = tx[m].conjugate().multiply(tx[k]);
                    return product.getReal() + product.getImaginary();
                });
    }
}
