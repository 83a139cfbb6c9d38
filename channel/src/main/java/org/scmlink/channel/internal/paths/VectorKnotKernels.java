package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

final class VectorKnotKernels extends KnotKernels {
    private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);

    private static final double[] KNOTS = {0, 1, 2, 3, 4, 5, 6, 7};

    private final double[] exact = new double[DopplerKnots.NEIGHBOURS * TILE];

    @Override
    void weighTile(double[] fractions, float[] weights) {
        for (int lane = 0; lane != TILE; lane += WIDTH / 2) {
            DoubleVector a = DoubleVector.fromArray(DOUBLES, fractions, lane).add((DopplerKnots.NEIGHBOURS - 2) / 2.0);
            DoubleVector start = DoubleVector.broadcast(DOUBLES, 1.0);
            for (int knot = 0; knot != DopplerKnots.NEIGHBOURS; knot++) {
                DoubleVector product = start;
                for (int later = knot + 1; later != DopplerKnots.NEIGHBOURS; later++) {
                    product = product.mul(a.sub(KNOTS[later]));
                }
                product.div(DENOMINATORS[knot]).intoArray(exact, knot * TILE + lane);
                start = start.mul(a.sub(KNOTS[knot]));
            }
        }
        for (int at = 0; at < DopplerKnots.NEIGHBOURS * TILE; at++) {
            weights[ORIGIN + at] = (float) exact[at];
        }
    }

    @Override
    void interpolate(float[] knots, float[] weights, float[] out, int to) {
        for (int lane = 0; lane != TILE; lane += WIDTH) {
            FloatVector w0 = FloatVector.fromArray(FLOATS, weights, ORIGIN + lane);
            FloatVector w1 = FloatVector.fromArray(FLOATS, weights, ORIGIN + TILE + lane);
            FloatVector w2 = FloatVector.fromArray(FLOATS, weights, ORIGIN + 2 * TILE + lane);
            FloatVector w3 = FloatVector.fromArray(FLOATS, weights, ORIGIN + 3 * TILE + lane);
            FloatVector w4 = FloatVector.fromArray(FLOATS, weights, ORIGIN + 4 * TILE + lane);
            FloatVector w5 = FloatVector.fromArray(FLOATS, weights, ORIGIN + 5 * TILE + lane);
            FloatVector w6 = FloatVector.fromArray(FLOATS, weights, ORIGIN + 6 * TILE + lane);
            FloatVector w7 = FloatVector.fromArray(FLOATS, weights, ORIGIN + 7 * TILE + lane);
            FloatVector w8 = FloatVector.fromArray(FLOATS, weights, ORIGIN + 8 * TILE + lane);

            for (int row = 0; row < knots.length; row += TILE) {
                FloatVector.zero(FLOATS)
                        .add(w0.mul(knots[row]))
                        .add(w1.mul(knots[row + 1]))
                        .add(w2.mul(knots[row + 2]))
                        .add(w3.mul(knots[row + 3]))
                        .add(w4.mul(knots[row + 4]))
                        .add(w5.mul(knots[row + 5]))
                        .add(w6.mul(knots[row + 6]))
                        .add(w7.mul(knots[row + 7]))
                        .add(w8.mul(knots[row + 8]))
                        .intoArray(out, to + row + lane);
            }
        }
    }
}
