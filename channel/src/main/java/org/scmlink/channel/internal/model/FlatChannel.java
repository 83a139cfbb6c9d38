package org.scmlink.channel.internal.model;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;

/** One matrix for each use. The oscillator's phase is a plain factor here, so it turns what is sent and the given estimate. */
public final class FlatChannel implements ChannelModel {
    private final Propagation propagation;
    private final @Nullable Phasors phasors;
    private final ChannelKernels kernels;
    private final FadingBlocks blocks;
    private final long coherence;
    private final int tx;
    private final int entries;
    private final float[] phasor = new float[Tiles.STREAM];
    private float[] turned = {};
    private float[] matrices = {};

    public FlatChannel(Settings settings, Kernel kernel, Purpose noise, int mostUses) {
        propagation = new Propagation(settings, kernel, noise);
        phasors = settings.channel().oscillator().isPresent() ? new Phasors(settings, kernel) : null;
        kernels = ChannelKernels.of(kernel);
        coherence = settings.channel().coherenceUses();
        tx = settings.txAntennas();
        entries = settings.channelEntries();
        blocks = new FadingBlocks(coherence, entries);
        matrices = propagation.scratchFor(mostUses);
    }

    @Override
    public void apply(long firstUse, int uses, float[] sent, float[] received, float @Nullable [] csi) {
        if (phasors == null) {
            propagation.apply(firstUse, uses, sent, received, csi == null ? matrices : csi, csi != null);
            return;
        }
        if (turned.length < ORIGIN + Tiles.count(uses) * tx * Tiles.STREAM) {
            turned = Tiles.allocate(tx, uses);
            matrices = Tiles.allocate(entries, FadingBlocks.most(coherence, Tiles.count(uses) * TILE));
        }
        for (int start = 0; start < uses; start += TILE) {
            phasors.window.read(firstUse + start, Math.min(TILE, uses - start), phasor, 0);
            turn(sent, Tiles.position(tx, 0, start), tx, turned, start);
        }
        propagation.apply(firstUse, uses, turned, received, matrices, csi != null);
        for (int start = 0; csi != null && start < uses; start += TILE) {
            int count = Math.min(TILE, uses - start);
            phasors.window.read(firstUse + start, count, phasor, 0);
            if (coherence == 1) {
                turn(matrices, Tiles.position(entries, 0, start), entries, csi, start);
            } else {
                turn(blocks.spread(matrices, firstUse, start, count), ORIGIN, entries, csi, start);
            }
        }
    }

    private void turn(float[] tile, int offset, int streams, float[] out, int index) {
        int to = Tiles.position(streams, 0, index);
        Arrays.fill(out, to, to + streams * Tiles.STREAM, 0);
        kernels.fade(tile, offset, phasor, 0, out, to, 1, streams);
    }

    @Override
    public void trueMatrix(long use, float[] out, int offset) {
        propagation.trueMatrix(use, out, offset);
        if (phasors != null) {
            phasors.window.read(use, 1, phasor, 0);
            for (int at = offset; at < offset + 2 * entries; at += 2) {
                float re = out[at];
                out[at] = re * phasor[0] - out[at + 1] * phasor[TILE];
                out[at + 1] = re * phasor[TILE] + out[at + 1] * phasor[0];
            }
        }
    }

    @Override
    public void measureAround(int use) {
        propagation.measureAround(use);
    }

    @Override
    public float signalPower() {
        return propagation.signalPower();
    }
}
