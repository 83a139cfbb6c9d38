package org.scmlink.receiver.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Waveform;

/**
 * The power of what the radio's hardware adds to a use, which no detector models. An amplifier's distortion fades with the
 * signal, and an ADC clips where the signal is strong, so each label's LLRs are weighed by its own channel. Not thread-safe.
 */
public final class Distortion {
    /** The receiver's stages are measured at powers an octave apart, so far on either side of the mean. */
    private static final int OCTAVES = 10;

    private final int tx;
    private final int rx;
    private final int span;
    private final int bits;
    private final int symbolUses;
    private final double signalPower;
    private final double share;
    private final double[] added = new double[2 * OCTAVES + 1];

    /** What each antenna's entries of Ĥ count toward the power that arrives. */
    private final float[] weights;

    /** For each receive antenna, the signal power of each use. */
    private float[][] powers;

    /**
     * @param share the power of the amplifiers' distortion over that of the signal
     * @param arrayGain the part of the signal's power that a precoded estimate holds already
     * @param addedAt for a signal's power at one antenna, what the receiver's stages add there
     */
    public Distortion(
            Alphabet alphabet,
            Waveform waveform,
            ChannelPrior prior,
            double share,
            double arrayGain,
            DoubleUnaryOperator addedAt) {
        tx = alphabet.layers();
        rx = prior.rxAntennas();
        span = alphabet.usesPerLabel();
        bits = alphabet.bits();
        symbolUses = waveform.usesPerSymbol();
        signalPower = Math.max(Float.MIN_NORMAL, prior.signalPower());
        // The distortion comes from the signal's own direction, so more receive antennas than streams do not average it
        // out.

        this.share = share * Math.max(1, (double) rx / tx);
        Arrays.setAll(added, level -> addedAt.applyAsDouble(Math.scalb(signalPower, level - OCTAVES)));
        double[][] covariance = alphabet.covariance();
        weights = new float[tx];
        IntStream.range(0, tx)
                .forEach(m -> weights[m] = (float) (covariance[m][m] * signalPower / arrayGain / prior.entryPower()));
        powers = new float[rx][0];
    }

    /** At the mean power of the signal. */
    public double variance() {
        return share * signalPower + added[OCTAVES];
    }

    /** Turns the LLRs of a detector that took {@code variance}, with the mean distortion in it, into those for each label's own. */
    public void weigh(Estimator channel, int uses, float[] llrs, double variance) {
        measure(channel, uses);
        double rest = Math.max(0, variance - variance());
        int group = Math.max(span, symbolUses);
        for (int first = 0; first < uses / span * span; first += group) {
            int end = Math.min(uses / span * span, first + group);
            // The receiver's stages work on time samples, so they spread their error over a symbol's subcarriers.
            double ofReceiver = 0;
            for (float[] antenna : powers) {
                ofReceiver += added(mean(antenna, first, end)) / rx;
            }
            for (int use = first; use < end; use += span) {
                double own = rest + ofReceiver + Double.MIN_NORMAL;
                for (float[] antenna : powers) {
                    own += share * mean(antenna, use, use + span) / rx;
                }
                for (int bit = use / span * bits; bit < (use / span + 1) * bits; bit++) {
                    llrs[bit] = (float) Math.max(
                            -Confidence.LARGEST_LLR, Math.min(Confidence.LARGEST_LLR, llrs[bit] * variance / own));
                }
            }
        }
    }

    private void measure(Estimator channel, int uses) {
        powers = powers[0].length < uses ? new float[rx][uses] : powers;
        for (float[] antenna : powers) {
            Arrays.fill(antenna, 0, uses, 0);
        }
        for (int start = 0; start < uses; start += TILE) {
            int count = Math.min(TILE, uses - start);
            Estimator.Matrices h = channel.perUse(start, count);
            for (int entry = 0, at = h.offset; entry < tx * rx; entry++, at += Tiles.STREAM) {
                float[] antenna = powers[entry % rx];
                float weight = weights[entry / rx];
                for (int lane = 0; lane < count; lane++) {
                    float re = h.values[at + lane];
                    float im = h.values[at + TILE + lane];
                    antenna[start + lane] += weight * (re * re + im * im);
                }
            }
        }
    }

    private static double mean(float[] values, int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += values[at];
        }
        return sum / (to - from);
    }

    /** A straight line between the two nearest levels. */
    private double added(double power) {
        double ratio = Math.max(Math.scalb(1.0, -OCTAVES), power / signalPower);
        int octave = Math.min(OCTAVES - 1, Math.getExponent(ratio));
        double lower = added[octave + OCTAVES];
        return Math.max(0, lower + (Math.scalb(ratio, -octave) - 1) * (added[octave + OCTAVES + 1] - lower));
    }
}
