package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.internal.tile.Tiles;

final class ScalarKnotKernels extends KnotKernels {
    @Override
    void weighTile(double[] fractions, float[] weights) {
        for (int lane = 0; lane < TILE; lane++) {
            weigh(fractions[lane], weights, Tiles.row(0) + lane, TILE);
        }
    }

    @Override
    void interpolate(float[] knots, float[] weights, float[] out, int to) {
        for (int row = 0; row < knots.length; row += TILE) {
            for (int lane = 0; lane < TILE; lane++) {
                float sum = 0;
                for (int knot = 0; knot < SHORT_SPAN; knot++) {
                    sum += weights[Tiles.row(knot) + lane] * knots[row + knot];
                }
                out[to + row + lane] = sum;
            }
        }
    }
}
