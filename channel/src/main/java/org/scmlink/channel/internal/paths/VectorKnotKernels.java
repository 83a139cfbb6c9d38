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
        for (int row = 0; row != knots.length; row += TILE) {
            FloatVector k0 = FloatVector.broadcast(FLOATS, knots[row]);
            FloatVector k1 = FloatVector.broadcast(FLOATS, knots[row + 1]);
            FloatVector k2 = FloatVector.broadcast(FLOATS, knots[row + 2]);
            FloatVector k3 = FloatVector.broadcast(FLOATS, knots[row + 3]);
            FloatVector k4 = FloatVector.broadcast(FLOATS, knots[row + 4]);
            FloatVector k5 = FloatVector.broadcast(FLOATS, knots[row + 5]);
            FloatVector k6 = FloatVector.broadcast(FLOATS, knots[row + 6]);
            FloatVector k7 = FloatVector.broadcast(FLOATS, knots[row + 7]);
            FloatVector k8 = FloatVector.broadcast(FLOATS, knots[row + 8]);

            for (int lane = 0; lane < TILE; lane += WIDTH) {
                FloatVector.zero(FLOATS)
                        .add(k0.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + lane)))
                        .add(k1.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + TILE + lane)))
                        .add(k2.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + 2 * TILE + lane)))
                        .add(k3.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + 3 * TILE + lane)))
                        .add(k4.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + 4 * TILE + lane)))
                        .add(k5.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + 5 * TILE + lane)))
                        .add(k6.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + 6 * TILE + lane)))
                        .add(k7.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + 7 * TILE + lane)))
                        .add(k8.mul(FloatVector.fromArray(FLOATS, weights, ORIGIN + 8 * TILE + lane)))
                        .intoArray(out, to + row + lane);
            }
        }
    }
}
