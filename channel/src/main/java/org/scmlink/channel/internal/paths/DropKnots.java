package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.tile.Tiles;

/** Tiles of knots that each have the covariance of {@link DopplerKnots}, and are independent of each other. */
final class DropKnots implements TileSource {
    /** Knots are so close that their covariance is singular but for this much white noise. */
    private static final double WHITE = 1e-7;

    /** Cholesky's factor: a row for each white sample, with its weight in each knot. */
    private static final float[] FACTOR = factor();

    private final ChannelKernels kernels;
    private final TileSource white;
    private final float[] tile;

    DropKnots(ChannelKernels kernels, TileSource white, int streams) {
        this.kernels = kernels;
        this.white = white;
        tile = new float[streams * Tiles.STREAM];
    }

    private static float[] factor() {
        float[] taps = ClarkeFilter.taps();
        double[] correlation = new double[TILE];
        for (int lag = 0; lag < TILE; lag++) {
            for (int tap = lag; tap < taps.length; tap++) {
                correlation[lag] += (double) taps[tap] * taps[tap - lag];
            }
        }
        correlation[0] += WHITE;
        DMatrixRMaj matrix = new DMatrixRMaj(TILE, TILE);
        Arrays.setAll(matrix.data, entry -> correlation[Math.abs(entry / TILE - entry % TILE)]);
        var cholesky = DecompositionFactory_DDRM.chol(TILE, false);
        if (!cholesky.decompose(matrix)) {
            throw new IllegalStateException("the covariance of the knots has no factor");
        }
        DMatrixRMaj upper = cholesky.getT(null);
        float[] factor = Tiles.allocateRows(TILE);
        IntStream.range(0, TILE * TILE).forEach(entry -> factor[Tiles.row(0) + entry] = (float) upper.get(entry));
        return factor;
    }

    @Override
    public void generate(long index, float[] out, int offset) {
        white.generate(index, tile, 0);
        for (int row = 0; row < tile.length; row += TILE) {
            kernels.mix(tile, row, TILE, FACTOR, Tiles.row(0), TILE, out, offset + row);
        }
    }
}
