package org.scmlink.receiver.internal.estimator;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Tiles;

/**
 * Differential detection. As {@code Y = X Y'} but for the noise, the samples Y' of the label before take the place of H, and any
 * detector then minimises {@code ‖Y − X Y'‖²}. Their own noise is the error of this estimate.
 */
final class PreviousLabel implements Estimator {
    private final int size;
    private final int rx;
    private final Confidence confidence;
    private final Matrices matrices = new Matrices();
    private final float[] tile;
    private float[] samples = {};

    PreviousLabel(FrameLayout layout, ChannelPrior prior) {
        size = layout.antennas();
        rx = prior.rxAntennas();
        tile = Tiles.allocate(size * rx, TILE);
        confidence = new Confidence(prior.noiseVariance() + Interference.ofChangeOver(prior, size));
    }

    @Override
    public void prepare(long firstUse, int uses, float[] received, float[] csi) {
        samples = received;
    }

    @Override
    public Matrices perUse(int start, int count) {
        for (int lane = 0; lane < count; lane++) {
            int before = Math.max(0, (start + lane) / size - 1) * size;
            for (int m = 0; m < size; m++) {
                for (int row = 0, from = Tiles.position(rx, 0, before + m), to = Tiles.stream(m * rx) + lane;
                        row < 2 * rx;
                        row++) {
                    tile[to + row * TILE] = samples[from + row * TILE];
                }
            }
        }
        return matrices.at(tile, Tiles.row(0));
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }
}
