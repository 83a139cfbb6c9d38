package org.scmlink.node.internal.fade;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.paths.Paths;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.tile.Tiles;

/** Takes a part of each block through a chain of its own, so that several threads can share a stream. Not thread-safe. */
final class FadeLane {
    private final ChannelSettings channel;
    private final Chain chain;
    private final int leadIn;
    private final float[] earlier;
    private final float[] sent;
    private final float[] received;

    /** The sample that would follow the last part. */
    private long next;

    private double power = 1;

    FadeLane(ChannelSettings channel, Kernel kernel, int mostSamples) {
        this.channel = channel;
        chain = new Chain(channel, kernel);
        leadIn = Paths.leadIn(channel);
        earlier = Tiles.allocate(channel.txAntennas(), leadIn);
        sent = Tiles.allocate(channel.txAntennas(), mostSamples);
        received = Tiles.allocate(channel.rxAntennas(), mostSamples);
    }

    /**
     * Fades some samples of a block.
     *
     * @param first the index in the stream of the block's first sample
     * @param history the {@link Paths#leadIn} samples before the block
     */
    void fade(long first, float[][] history, float[][] in, int from, int count, float[][] out) {
        if (first + from != next) {
            int fresh = Math.min(from, leadIn);
            for (int m = 0; m < in.length; m++) {
                Tiles.fromPairs(history[m], 2 * fresh, earlier, in.length, m, 0, leadIn - fresh);
                Tiles.fromPairs(in[m], 2 * (from - fresh), earlier, in.length, m, leadIn - fresh, fresh);
            }
            chain.leadIn(first + from, earlier);
        }
        next = first + from + count;
        for (int m = 0; m < in.length; m++) {
            Tiles.fromPairs(in[m], 2 * from, sent, in.length, m, 0, count);
        }
        chain.paths().measureAround(0);
        chain.apply(first + from, count, sent, received, null);
        for (int n = 0; n < out.length; n++) {
            Tiles.toPairs(received, out.length, n, 0, count, out[n], 2 * from);
        }
    }

    /** Whether the scalar kernels make the same of the first samples of the block that this lane has just begun. */
    boolean twinAgrees(long first, float[][] history, float[][] in, int count) {
        FadeLane twin = new FadeLane(channel, Kernel.SCALAR, count);
        twin.expectPower(power);
        twin.fade(first, history, in, 0, count, new float[channel.rxAntennas()][2 * count]);
        return Tiles.areEqual(twin.received, received, channel.rxAntennas(), count);
    }

    void expectPower(double now) {
        if (now != power) {
            power = now;
            chain.expectPower(now);
        }
    }

    float signalPower() {
        return chain.paths().signalPower();
    }
}
