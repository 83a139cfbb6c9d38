package org.scmlink.receiver.internal.estimator;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** What a receiver may assume of the channel: its statistics, and never its draws. */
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

    int rxAntennas();

    double noiseVariance();

    /** The variance of the error in each entry of the given estimate. */
    double givenErrorVariance();

    /** The uses that share one matrix of the given estimate. */
    long givenUses();

    Variation variation();

    /** The mean power at one receive antenna. */
    double signalPower();

    /** The part of that power which fades. */
    double scatteredPower();

    /** The mean of an entry of H before correlation. */
    Complex mean();

    double variance();

    /** The mean power of an entry. */
    double entryPower();

    Antennas tx();

    Antennas rx();

    List<Tap> taps();

    /** The share of the signal that echoes past a prefix take from each symbol of so many samples, and add to the next. */
    double spilledShare(int prefix, int samples);
}
