package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.stages.NoiseStage;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;

/**
 * One matrix for each use. The oscillator's phase is a plain factor here, so it rotates what is
 * sent, and the product is added to the noise while that is in the cache.
 */
final class FlatPaths extends Paths {
    private final int tx;
    private final int rx;
    private final long coherence;
    private final TileWindow matrices;
    private final @Nullable TileWindow errors;

    private final FadingBlocks blocks;
    private final float[] matrixTile;
    private final float[] signalTile;
    private final float[] rotatedTile;
    private float[] scratch = {};

    private long drop;

    FlatPaths(ChannelSettings channel, Kernel kernel) {
        super(channel, kernel);
        tx = channel.txAntennas();
        rx = channel.rxAntennas();
        coherence = channel.coherenceUses();
        matrices = new TileWindow(model.fadingBlocks(), tx * rx);
        errors = estimateErrors(channel, kernel);

        blocks = new FadingBlocks(coherence, tx * rx);
        matrixTile = new float[tx * rx * Tiles.STREAM];
        signalTile = new float[rx * Tiles.STREAM];
        rotatedTile = new float[tx * Tiles.STREAM];
    }

    @Override
    public void propagate(
            long firstUse, Signal signal, float[] earlier, NoiseStage noise, float[] received, float @Nullable [] csi) {
        enter(firstUse);
        pass(signal, noise, received, csi);
        signal.set(signal.first, signal.count, rx, received);
    }

    @Override
    void fade(Signal signal, float[] earlier, float[] received, float @Nullable [] csi) {
        pass(signal, null, received, csi);
    }

    private void enter(long firstUse) {
        clock.enter(firstUse);
        if (drop != clock.drop()) {
            drop = clock.drop();
            matrices.forget();
        }
    }

    private void read(long block, int count, float[] out, int to) {
        matrices.read(block, count, out, to);
        Tiles.scaleStreams(gains, out, to);
    }

    /** Without noise, it leaves the oscillator out too. */
    private void pass(Signal signal, @Nullable NoiseStage noise, float[] received, float @Nullable [] csi) {
        int blockCount = FadingBlocks.count(coherence, signal.first, signal.count);
        boolean kept = csi != null || coherence > 1;
        float[] h = csi != null && oscillator == null ? csi : scratch(kept ? blockCount : 1);
        if (coherence > 1) {
            readBlocks(signal.first, blockCount, h);
        }
        for (int start = 0; start < signal.count; start += TILE) {
            fadeTile(signal, start, h, Tiles.position(tx * rx, 0, kept ? start : 0), noise, received);
        }
        if (csi != null) {
            estimate(signal.first, signal.count, h, blockCount, csi);
        }
    }

    private void readBlocks(long firstUse, int blockCount, float[] h) {
        for (int block = 0; block < blockCount; block += TILE) {
            read(block(firstUse) + block, Math.min(TILE, blockCount - block), h, Tiles.position(tx * rx, 0, block));
        }
    }

    @Override
    public void foresee(long firstUse, int uses, float[] csi) {
        enter(firstUse);
        int blockCount = FadingBlocks.count(coherence, firstUse, uses);
        float[] h = oscillator == null ? csi : scratch(blockCount);
        readBlocks(firstUse, blockCount, h);
        estimate(firstUse, uses, h, blockCount, csi);
    }

    private long block(long use) {
        return coherence == 1 ? use : use / coherence + drop;
    }

    private float[] scratch(int blockCount) {
        if (scratch.length < Tiles.position(tx * rx, 0, Tiles.count(blockCount) * TILE)) {
            scratch = Tiles.allocate(tx * rx, blockCount + 1);
        }
        return scratch;
    }

    /** {@code hOffset} matters only where each use has its own matrix. */
    private void fadeTile(
            Signal signal, int start, float[] h, int hOffset, @Nullable NoiseStage noise, float[] received) {
        long first = signal.first + start;
        int count = Math.min(TILE, signal.count - start);
        float[] x = signal.samples;
        int xOffset = signal.position(0, start);
        if (noise != null && oscillator != null) {
            oscillator.rotate(first, count, x, xOffset, rotatedTile, 0, tx);
            x = rotatedTile;
            xOffset = 0;
        }
        boolean shared = coherence > 1 && blocks.isOneBlock(first, count);
        float[] matrix = coherence == 1 || shared ? h : blocks.spread(h, signal.first, start, count);
        int at = coherence == 1
                ? hOffset
                : shared ? Tiles.position(tx * rx, 0, blocks.column(signal.first, start)) : Tiles.row(0);
        if (coherence == 1) {
            read(first, count, h, at);
        }
        int to = Tiles.position(rx, 0, start);
        if (noise == null) {
            Arrays.fill(received, to, to + signalTile.length, 0);
        } else {
            noise.write(first, count, received, to);
        }
        addProduct(shared, matrix, at, x, xOffset, received, to);
        if (measuredUse >= start && measuredUse < start + TILE) {
            Arrays.fill(signalTile, 0);
            addProduct(shared, matrix, at, x, xOffset, signalTile, 0);
            power = energy(signalTile, 0, count) / count;
        }
    }

    private void addProduct(boolean shared, float[] h, int at, float[] x, int xOffset, float[] out, int to) {
        if (shared) {
            kernels.fadeShared(h, at, x, xOffset, out, to, tx, rx);
        } else {
            kernels.fade(h, at, x, xOffset, out, to, tx, rx);
        }
    }

    /** Adds the estimate's error to the blocks' matrices. With an oscillator, each use then gets its own. */
    private void estimate(long firstUse, int uses, float[] h, int blockCount, float[] out) {
        for (int block = 0; entryGains.length > 0 && block < blockCount; block += TILE) {
            Tiles.scaleStreams(entryGains, h, Tiles.position(tx * rx, 0, block));
        }
        for (int block = 0; errors != null && block < blockCount; block += TILE) {
            errors.read(block(firstUse) + block, Math.min(TILE, blockCount - block), matrixTile, 0);
            kernels.add(matrixTile, 0, h, Tiles.position(tx * rx, 0, block), matrixTile.length);
        }
        for (int start = 0; oscillator != null && start < uses; start += TILE) {
            int count = Math.min(TILE, uses - start);
            int to = Tiles.position(tx * rx, 0, start);
            float[] tile = coherence == 1 ? h : blocks.spread(h, firstUse, start, count);
            oscillator.rotate(firstUse + start, count, tile, coherence == 1 ? to : Tiles.row(0), out, to, tx * rx);
        }
    }

    @Override
    public void trueMatrix(long firstUse, int use, boolean offsetRemoved, float[] out, int offset) {
        enter(firstUse);
        read(block(firstUse + use), 1, matrixTile, 0);
        Tiles.scaleStreams(entryGains, matrixTile, 0);
        if (oscillator != null) {
            oscillator.rotate(firstUse + use, 1, matrixTile, 0, matrixTile, 0, tx * rx);
        }
        for (int row = 0; row < 2 * tx * rx; row++) {
            out[offset + row] = matrixTile[row * TILE];
        }
    }
}
