package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Eigenmodes;
import org.scmlink.internal.tile.Tiles;

/** {@code F^½ W G^½} with Hermitian roots. The mean is left uncorrelated. */
final class ComplexCorrelator implements Correlator {
    private final int rx;
    private final int tx;
    private final float[] rxRoot;
    private final float[] txRoot;
    private final float[] half;
    private final float[] mean;
    private final boolean bringsMean;

    ComplexCorrelator(ChannelSettings channel, ChannelMoments moments) {
        rx = moments.rx().size();
        tx = moments.tx().size();
        rxRoot = root(moments.rx());
        txRoot = root(moments.tx());
        half = new float[rx * tx * Tiles.STREAM];
        mean = new float[] {(float) moments.meanRe(), (float) moments.meanIm()};
        bringsMean = !channel.fading().isGaussian();
    }

    private static float[] root(Eigenmodes correlation) {
        int size = correlation.size();
        float[] root = new float[2 * size * size];
        for (int entry = 0; entry < size * size; entry++) {
            root[2 * entry] = (float) correlation.root(entry / size, entry % size);
            root[2 * entry + 1] = (float) correlation.rootImaginary(entry / size, entry % size);
        }
        return root;
    }

    @Override
    public void correlate(float[] h, int offset) {
        for (int i = 0; bringsMean && i < half.length; i++) {
            h[offset + i] -= mean[i / TILE % 2];
        }
        Arrays.fill(half, 0);
        for (int entry = 0; entry < rx * tx; entry++) {
            for (int k = 0; k < tx; k++) {
                addProduct(
                        txRoot,
                        k * tx + entry / rx,
                        h,
                        offset + (k * rx + entry % rx) * Tiles.STREAM,
                        half,
                        entry * Tiles.STREAM);
            }
        }
        for (int i = 0; i < half.length; i++) {
            h[offset + i] = mean[i / TILE % 2];
        }
        for (int entry = 0; entry < rx * tx; entry++) {
            for (int k = 0; k < rx; k++) {
                addProduct(
                        rxRoot,
                        entry % rx * rx + k,
                        half,
                        (entry - entry % rx + k) * Tiles.STREAM,
                        h,
                        offset + entry * Tiles.STREAM);
            }
        }
    }

    private static void addProduct(float[] root, int entry, float[] in, int from, float[] out, int to) {
        float re = root[2 * entry];
        float im = root[2 * entry + 1];
        for (int lane = 0; lane < TILE; lane++) {
            out[to + lane] += re * in[from + lane] - im * in[from + TILE + lane];
            out[to + TILE + lane] += re * in[from + TILE + lane] + im * in[from + lane];
        }
    }
}
