package org.scmlink.channel.internal.model;

import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;

/** Fading, noise and CSI error for any run of uses. Not thread-safe. */
public final class Propagation {
    private final ChannelKernels kernels;
    private final int tx;
    private final int rx;
    private final long coherence;
    private final TileWindow matrices;
    private final TileWindow noise;
    private final TileWindow csiErrors;
    private final FadingBlocks blocks;
    private final boolean hasCsiError;
    private final float[] matrixTile;
    private final float[] signalTile;
    private int measuredStart = -1;
    private float signalPower;

    public Propagation(Settings settings, Kernel kernel) {
        this(settings, kernel, Purpose.NOISE);
    }

    Propagation(Settings settings, Kernel kernel, Purpose noiseStream) {
        ChannelSettings channel = settings.channel();
        int entries = settings.channelEntries();
        kernels = ChannelKernels.of(kernel);
        tx = settings.txAntennas();
        rx = settings.rxAntennas();
        coherence = channel.coherenceUses();
        matrices = new TileWindow(new ChannelMatrices(settings, kernel), entries);
        noise = gaussian(settings, noiseStream, kernel, channel.noiseVariance(), rx);
        csiErrors = gaussian(settings, Purpose.CSI_ERROR, kernel, channel.csiErrorVariance(), entries);
        blocks = new FadingBlocks(coherence, entries);
        hasCsiError = channel.csiErrorVariance() > 0;
        matrixTile = new float[entries * Tiles.STREAM];
        signalTile = new float[rx * Tiles.STREAM];
    }

    private static TileWindow gaussian(
            Settings settings, Purpose purpose, Kernel kernel, double variance, int streams) {
        return new TileWindow(
                TileSource.gaussian(new Sampler(settings.seed(), purpose, kernel), variance, streams), streams);
    }

    /**
     * Fills {@code received}.
     *
     * @param csi room for the matrix of each fading block; for one tile only if they change at every use and are not kept
     * @param keepCsi whether to leave the receiver's estimates in {@code csi}
     */
    public void apply(long firstUse, int uses, float[] sent, float[] received, float[] csi, boolean keepCsi) {
        long firstBlock = firstUse / coherence;
        int blockCount = FadingBlocks.count(coherence, firstUse, uses);
        for (int block = 0; coherence > 1 && block < blockCount; block += TILE) {
            matrices.read(
                    firstBlock + block, Math.min(TILE, blockCount - block), csi, Tiles.position(tx * rx, 0, block));
        }
        for (int start = 0; start < uses; start += TILE) {
            int count = Math.min(TILE, uses - start);
            int csiOffset = keepCsi ? Tiles.position(tx * rx, 0, start) : ORIGIN;
            if (coherence == 1) {
                matrices.read(firstUse + start, count, csi, csiOffset);
            }
            int receivedOffset = Tiles.position(rx, 0, start);
            noise.read(firstUse + start, count, received, receivedOffset);
            fade(csi, csiOffset, firstUse, start, count, sent, received, receivedOffset);
            if (start == measuredStart) {
                Arrays.fill(signalTile, 0);
                fade(csi, csiOffset, firstUse, start, count, sent, signalTile, 0);
                signalPower = meanPower(count);
            }
        }
        for (int block = 0; keepCsi && hasCsiError && block < blockCount; block += TILE) {
            csiErrors.read(firstBlock + block, Math.min(TILE, blockCount - block), matrixTile, 0);
            kernels.add(matrixTile, csi, Tiles.position(tx * rx, 0, block));
        }
    }

    /** The room that {@link #apply} needs for the matrices of so many uses, if they are not kept. */
    public float[] scratchFor(int uses) {
        return Tiles.allocate(tx * rx, coherence == 1 ? TILE : FadingBlocks.most(coherence, uses));
    }

    /** Makes {@link #apply} measure the signal power in the tile that holds one of its uses. */
    public void measureAround(int use) {
        measuredStart = use - use % TILE;
    }

    public float signalPower() {
        return signalPower;
    }

    /** Adds {@code H x} to one tile; {@code csiOffset} matters only where each use has its own matrix. */
    private void fade(
            float[] csi, int csiOffset, long firstUse, int start, int count, float[] sent, float[] out, int outOffset) {
        int sentOffset = Tiles.position(tx, 0, start);
        if (coherence == 1) {
            kernels.fade(csi, csiOffset, sent, sentOffset, out, outOffset, tx, rx);
        } else if (blocks.isOneBlock(firstUse + start, count)) {
            kernels.fadeShared(
                    csi,
                    Tiles.position(tx * rx, 0, blocks.column(firstUse, start)),
                    sent,
                    sentOffset,
                    out,
                    outOffset,
                    tx,
                    rx);
        } else {
            kernels.fade(blocks.spread(csi, firstUse, start, count), ORIGIN, sent, sentOffset, out, outOffset, tx, rx);
        }
    }

    private float meanPower(int count) {
        float sum = 0;
        for (int row = 0; row < signalTile.length; row += TILE) {
            for (int at = row; at < row + count; at++) {
                sum += signalTile[at] * signalTile[at];
            }
        }
        return sum / (count * rx);
    }

    /** Writes the true H of one use, as the real and imaginary part of each entry. */
    public void trueMatrix(long use, float[] out, int offset) {
        matrices.read(use / coherence, 1, matrixTile, 0);
        for (int row = 0; row < 2 * tx * rx; row++) {
            out[offset + row] = matrixTile[row * TILE];
        }
    }
}
