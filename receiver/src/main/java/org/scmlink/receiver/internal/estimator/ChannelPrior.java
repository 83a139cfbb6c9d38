package org.scmlink.receiver.internal.estimator;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** All that a receiver is told of the channel: its statistics, and never its draws. Those that it is given are a {@link GivenChannel}. */
public interface ChannelPrior {
    /** A path, with its delay in samples and its share of the power. */
    record Tap(double delay, double power) {}

    /** The antennas of one end: the eigenvectors of their correlation, one a row, its eigenvalues, and each antenna's share of the mean. */
    @SuppressWarnings("ArrayRecordComponent")
    record Antennas(double[][] modes, double[] powers, double[] meanShape) {}

    /**
     * How the channel changes in time.
     *
     * @param coherenceUses the uses that share one draw; {@link Long#MAX_VALUE} if the channel is fixed
     * @param doppler and the carrier's {@code offset} are in cycles per sample
     * @param rotates whether the link has an oscillator at all
     */
    record Variation(
            long coherenceUses,
            boolean moves,
            double doppler,
            boolean rotates,
            double offset,
            double phaseStepVariance) {}

    /**
     * The flat channel as the Kronecker model sees it.
     *
     * @param mean and {@code variance} are those of an entry of H before correlation
     * @param scatteredPower the part of the power at one antenna that fades
     */
    record Moments(Complex mean, double variance, double scatteredPower, Antennas tx, Antennas rx) {}

    int rxAntennas();

    double noiseVariance();

    Variation variation();

    /** The mean power at one receive antenna. */
    double signalPower();

    /** The mean power of an entry. */
    double entryPower();

    Moments moments();

    List<Tap> taps();

    /** The share of the signal that taps past a prefix take from each symbol of so many samples, and add to the next. */
    double spilledShare(int prefix, int samples);
}
