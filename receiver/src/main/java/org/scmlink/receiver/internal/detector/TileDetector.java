package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.receiver.internal.estimator.Estimator;

/** Decides labels, 64 uses at a time.  Not thread-safe. */
public interface TileDetector extends RunDetector {
    /** Decides up to 64 uses from {@code start} on, which is a multiple of 64. Tiles of a run come in order. */
    void detectTile(Estimator channel, float[] received, int start, int count, Decisions out);

    /** Tiles that hold only pilots are passed over. */
    @Override
    default void detect(Estimator channel, float[] received, int uses, Decisions out) {
        for (int start = 0; start < uses; start += TILE) {
            if (!out.pilots.covers(start, TILE)) {
                detectTile(channel, received, start, Math.min(TILE, uses - start), out);
            }
        }
    }
}
