package org.scmlink.node.internal.fade;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.iq.Losses;
import org.scmlink.node.internal.runtime.Revision;

/** Takes blocks of someone else's samples through the channel. One thread feeds it; any may read its totals. */
final class Fader {
    static final int BLOCK = 4096;

    /** For each antenna, the real and imaginary part of each sample of a block. */
    final float[][] in;

    final float[][] out;

    private final Kernel kernel;
    private final double inputPower;
    private final Losses losses;
    private final SpotCheck spotCheck;
    private final float[] sent;
    private final float[] received;
    private final DoubleAdder energy = new DoubleAdder();
    private final AtomicLong samples = new AtomicLong();
    private Chain chain;
    private ChannelSettings channel;
    private boolean wire;
    private long revision;

    Fader(Setup start, Kernel kernel, double inputPower, Losses losses) {
        this.kernel = kernel;
        this.inputPower = inputPower;
        this.losses = losses;
        spotCheck = new SpotCheck(kernel);
        channel = atPower(start.channel());
        chain = new Chain(channel, kernel);
        wire = Chain.isWire(channel);
        in = new float[channel.txAntennas()][2 * BLOCK];
        out = new float[channel.rxAntennas()][2 * BLOCK];
        sent = Tiles.allocate(in.length, BLOCK);
        received = Tiles.allocate(out.length, BLOCK);
    }

    /** The same SNR for a signal of another power than 1. */
    private ChannelSettings atPower(ChannelSettings unit) {
        return unit.withNoise(unit.snrDb() - 10 * StrictMath.log10(inputPower), 0);
    }

    void follow(Revision next) {
        if (next.number() != revision) {
            revision = next.number();
            channel = atPower(next.setup().channel());
            Chain previous = chain;
            chain = new Chain(channel, kernel);
            chain.takeOver(previous);
            wire = Chain.isWire(channel);
        }
    }

    /** Fades the first samples of {@link #in} into {@link #out}, and returns the signal's power at one output. */
    float fade(int count) {
        // A wire only copies, as multiplying by one would turn −0 into 0.
        for (int m = 0; m < in.length; m++) {
            double sum = energy(in[m], count);
            energy.add(Double.isFinite(sum) ? sum : silenceNonNumbers(in[m], count));
            if (wire) {
                System.arraycopy(in[m], 0, out[m], 0, 2 * count);
            } else {
                Tiles.fromPairs(in[m], 0, sent, in.length, m, 0, count);
            }
        }
        if (!wire) {
            apply(count);
            for (int n = 0; n < out.length; n++) {
                Tiles.toPairs(received, out.length, n, 0, count, out[n], 0);
            }
        }
        samples.addAndGet(count);
        return wire ? 0 : chain.paths().signalPower();
    }

    private void apply(int count) {
        float[] expected = spotCheck.isDue() ? onTwin(count) : null;
        chain.paths().measureAround(0);
        chain.apply(samples.get(), count, sent, received, null);
        SpotCheck.require(expected == null || Tiles.areEqual(expected, received, out.length, count));
    }

    private float[] onTwin(int count) {
        Chain twin = new Chain(channel, Kernel.SCALAR);
        float[] expected = received.clone();
        twin.takeOver(chain);
        twin.apply(samples.get(), count, sent, expected, null);
        return expected;
    }

    private static double energy(float[] pairs, int count) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < 2 * count; i += 2) {
            re += (double) pairs[i] * pairs[i];
            im += (double) pairs[i + 1] * pairs[i + 1];
        }
        return re + im;
    }

    /** One would spread over all echoes and antennas. Returns the energy of what is left. */
    private double silenceNonNumbers(float[] pairs, int count) {
        for (int i = 0; i < 2 * count; i += 2) {
            if (!Float.isFinite(pairs[i]) || !Float.isFinite(pairs[i + 1])) {
                pairs[i] = 0;
                pairs[i + 1] = 0;
                losses.add(1, "an input holds NaN or infinity, which was replaced by 0; check --format");
            }
        }
        return energy(pairs, count);
    }

    double noiseVariance() {
        return channel.noiseVariance();
    }

    long samples() {
        return samples.get();
    }

    double energy() {
        return energy.sum();
    }
}
