package org.scmlink.link.internal.precoding;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.Estimator;

/** {@code Ĥ W}, the channel from the layers to the receive antennas, with which a precoded link detects. */
public final class PrecodedEstimate implements Estimator {
    private final Estimator array;
    private final PrecoderTiles precoders;
    private final int rx;
    private final Matrices matrices = new Matrices();
    private final float[] tile;
    private final float[] blocks;
    private int layers;

    /** What the last shared matrix was made of. Each new one takes the next lane, by which a detector sees that it is new. */
    private int sharedEstimate;

    private int sharedPrecoder;
    private int sharedLane;

    public PrecodedEstimate(Estimator array, PrecoderGrid grid, int rx, Kernel kernel) {
        this.array = array;
        this.rx = rx;
        precoders = new PrecoderTiles(grid, kernel);
        tile = Tiles.allocate(grid.layers() * rx, TILE);
        blocks = tile.clone();
    }

    /** Call it before each frame is prepared. */
    public void enter(long firstUse, float[] framePrecoders, int sentLayers) {
        precoders.enter(firstUse, framePrecoders);
        layers = sentLayers;
        sharedPrecoder = -1;
    }

    @Override
    public void expectOffset(double cyclesPerSample) {
        array.expectOffset(cyclesPerSample);
    }

    @Override
    public void prepare(long firstUse, int uses, float[] received, float[] csi) {
        array.prepare(firstUse, uses, received, csi);
    }

    @Override
    public Matrices perUse(int start, int count) {
        if (count == 1) {
            return at(start, layers);
        }
        precoders.multiply(array.perUse(start, count), start, count, rx, layers, tile);
        return matrices.at(tile, Tiles.row(0));
    }

    /** One use, with more or fewer columns than were sent. */
    Matrices at(int use, int columns) {
        precoders.multiplyOne(array.perUse(use, 1), use, rx, columns, tile, Tiles.row(0));
        return matrices.at(tile, Tiles.row(0));
    }

    @Override
    public @Nullable Matrices shared(int start, int count) {
        Matrices h = precoders.isShared(start, count) ? array.shared(start, count) : null;
        if (h == null) {
            return null;
        }
        if (h.offset != sharedEstimate || precoders.offset(start) != sharedPrecoder) {
            sharedEstimate = h.offset;
            sharedPrecoder = precoders.offset(start);
            sharedLane = (sharedLane + 1) % TILE;
            precoders.multiplyOne(h, start, rx, layers, blocks, Tiles.row(0) + sharedLane);
        }
        return matrices.at(blocks, Tiles.row(0) + sharedLane);
    }

    @Override
    public Confidence confidence() {
        return array.confidence();
    }
}
