package org.scmlink.channel.internal;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.StageKind;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.frame.TypicalSignal;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.tile.Tiles;

/** Measures what the radio's hardware does to a typical signal, by passing that signal through the stages themselves. */
public final class Distortions {
    /** Enough to give a variance to within 3 %. */
    private static final int RECEIVED_SAMPLES = 2048;

    /**
     * Bussgang's split of what the transmitter's stages give out: a linear gain, and a distortion that is uncorrelated with the input.
     *
     * @param gains for each antenna, {@code E[f(x) x*] / E|x|²}; empty if there are no such stages
     * @param share the distortion's power over that of the linear part
     * @param covariance of the output, in the form of {@link ChannelInput#covariance}
     * @param powerGain the output's power over the input's
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Amplification(float[] gains, double share, Supplier<double[][]> covariance, double powerGain) {
        /** The mean power at one receive antenna. */
        public double receivedPower(ChannelSettings channel) {
            return powerGain * channel.receivedPower(covariance.get());
        }

        /** The mean square of the gains. */
        public double linearPowerGain() {
            return powerGain / (1 + share);
        }

        public static Amplification none(ChannelSettings channel) {
            return new Amplification(new float[0], 0, channel.input().covariance(), 1);
        }
    }

    private Distortions() {}

    public static Amplification amplification(ChannelSettings channel, Alphabet alphabet) {
        if (channel.hardware().transmitter().isEmpty()) {
            return Amplification.none(channel);
        }
        TypicalSignal in = channel.input().typical().apply(alphabet);
        TypicalSignal out = pass(in, channel.hardware().transmitter(), channel);
        float[] gains = new float[in.antennas()];
        double given = 0;
        double linear = 0;
        double total = 0;
        for (int m = 0; m < gains.length; m++) {
            double power = in.correlation(m, in, m).getReal();
            double gain = power == 0 ? 1 : out.correlation(m, in, m).getReal() / power;
            gains[m] = (float) gain;
            given += power;
            linear += gain * gain * power;
            total += out.correlation(m, out, m).getReal();
        }
        return new Amplification(gains, Math.max(0, total / linear - 1), () -> covariance(out), total / given);
    }

    private static double[][] covariance(TypicalSignal signal) {
        return IntStream.range(0, signal.antennas())
                .mapToObj(m -> IntStream.range(0, signal.antennas())
                        .mapToObj(k -> signal.correlation(m, signal, k))
                        .mapToDouble(entry -> entry.getReal() + entry.getImaginary())
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * For the signal power of a use at one antenna, the mean square of what the receiver's stages add to it.
     *
     * @param isEstimated whether Ĥ comes from pilots, and so holds the linear gain of those stages
     */
    public static DoubleUnaryOperator addedByReceiver(ChannelSettings channel, Alphabet alphabet, boolean isEstimated) {
        if (channel.hardware().receiver().isEmpty()) {
            return power -> 0;
        }
        TypicalSignal sent = channel.input().typical().apply(alphabet);
        Sampler sampler = new Sampler(0, Purpose.NOISE, Kernel.SCALAR);
        Complex[] signal = new Complex[RECEIVED_SAMPLES];
        Arrays.setAll(signal, sample -> arriving(sent, sample));
        float[] noise = Tiles.allocate(1, RECEIVED_SAMPLES);

        TileSource source = TileSource.gaussian(sampler, channel.disturbance(), 1);
        IntStream.range(0, Tiles.count(RECEIVED_SAMPLES))
                .forEach(tile -> source.generate(tile, noise, Tiles.stream(tile)));
        return power -> {
            TypicalSignal in = new TypicalSignal(1, noise.clone(), RECEIVED_SAMPLES);
            for (int sample = 0; sample < RECEIVED_SAMPLES; sample++) {
                in.samples()[Tiles.position(1, 0, sample)] += (float) (Math.sqrt(power) * signal[sample].getReal());
                in.samples()[Tiles.position(1, 0, sample) + TILE] +=
                        (float) (Math.sqrt(power) * signal[sample].getImaginary());
            }
            TypicalSignal error = pass(in, channel.hardware().receiver(), channel);
            IntStream.range(0, noise.length).forEach(at -> error.samples()[at] -= in.samples()[at]);
            double linear = Math.pow(error.correlation(0, in, 0).abs(), 2)
                    / (in.correlation(0, in, 0).getReal() + Double.MIN_NORMAL);
            return Math.max(0, error.correlation(0, error, 0).getReal() - (isEstimated ? linear : 0));
        };
    }

    /** A sample's antennas, each at a random phase. */
    private static Complex arriving(TypicalSignal sent, int sample) {
        Complex sum = Complex.ZERO;
        for (int m = 0; m < sent.antennas(); m++) {
            int at = Tiles.position(sent.antennas(), m, sample);
            double angle = Math.PI * SeedHash.at(m, sample) * 0x1p-63;
            sum = sum.add(new Complex(sent.samples()[at], sent.samples()[at + TILE])
                    .multiply(new Complex(StrictMath.cos(angle), StrictMath.sin(angle))));
        }
        return sum;
    }

    private static TypicalSignal pass(TypicalSignal in, List<StageKind.Active> stages, ChannelSettings channel) {
        TypicalSignal out = in.copy();
        Signal signal = new Signal();
        signal.set(0, out.count(), out.antennas(), out.samples());
        stages.forEach(stage -> stage.impairment().open(channel, Kernel.SCALAR).apply(signal));
        return out;
    }
}
