package org.scmlink.receiver.internal.detector;

import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.ORIGIN;
import static org.scmlink.internal.tile.Tiles.TILE;

import jdk.incubator.vector.FloatVector;
import org.scmlink.internal.tile.Tiles;

final class VectorEliminationKernels extends EliminationKernels {
    VectorEliminationKernels(int tx, int rx, float lambda) {
        super(tx, rx, lambda);
    }

    @Override
    void measure(int pivot) {
        int length = length(pivot);
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            int from = start(pivot) + lane;
            FloatVector energy = FloatVector.zero(FLOATS);
            for (int row = 0; row < length; row += Tiles.STREAM) {
                FloatVector re = FloatVector.fromArray(FLOATS, columns, from + row);
                FloatVector im = FloatVector.fromArray(FLOATS, columns, from + row + TILE);
                energy = energy.add(re.mul(re).add(im.mul(im)).mul(row < upperFloats ? 1 : lambda));
            }
            FloatVector inverse = FloatVector.broadcast(FLOATS, 1).div(energy);
            inverse.intoArray(inverseEnergy, ORIGIN + lane);
            for (int row = upperFloats, to = ORIGIN + lane; row < length; row += Tiles.STREAM, to += TILE) {
                FloatVector re = FloatVector.fromArray(FLOATS, columns, from + row);
                FloatVector im = FloatVector.fromArray(FLOATS, columns, from + row + TILE);
                FloatVector.fromArray(FLOATS, diagonal, to)
                        .add(re.mul(re).add(im.mul(im)).mul(inverse))
                        .intoArray(diagonal, to);
            }
        }
    }

    @Override
    void eliminate(int pivot, int other) {
        int gap = start(other) - start(pivot);
        int length = length(pivot);
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            int from = start(pivot) + lane;
            FloatVector re = FloatVector.zero(FLOATS);
            FloatVector im = re;
            for (int at = from; at < from + length; at += Tiles.STREAM) {
                float weight = at < from + upperFloats ? 1 : lambda;
                FloatVector pRe = FloatVector.fromArray(FLOATS, columns, at);
                FloatVector pIm = FloatVector.fromArray(FLOATS, columns, at + TILE);
                FloatVector oRe = FloatVector.fromArray(FLOATS, columns, at + gap);
                FloatVector oIm = FloatVector.fromArray(FLOATS, columns, at + gap + TILE);
                re = re.add(pRe.mul(oRe).add(pIm.mul(oIm)).mul(weight));
                im = im.add(pRe.mul(oIm).sub(pIm.mul(oRe)).mul(weight));
            }
            FloatVector inverse = FloatVector.fromArray(FLOATS, inverseEnergy, ORIGIN + lane);
            FloatVector shareRe = re.mul(inverse);
            FloatVector shareIm = im.mul(inverse);
            for (int at = from; at < from + length; at += Tiles.STREAM) {
                FloatVector pRe = FloatVector.fromArray(FLOATS, columns, at);
                FloatVector pIm = FloatVector.fromArray(FLOATS, columns, at + TILE);
                FloatVector.fromArray(FLOATS, columns, at + gap)
                        .sub(pRe.mul(shareRe).sub(pIm.mul(shareIm)))
                        .intoArray(columns, at + gap);
                FloatVector.fromArray(FLOATS, columns, at + gap + TILE)
                        .sub(pRe.mul(shareIm).add(pIm.mul(shareRe)))
                        .intoArray(columns, at + gap + TILE);
            }
        }
    }

    @Override
    void equalise(int stream, float bias, float[] projection) {
        int from = start(tx) + upperFloats + stream * Tiles.STREAM;
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector spread = FloatVector.fromArray(FLOATS, diagonal, ORIGIN + stream * TILE + lane);
            FloatVector gain = spread.mul(-bias).add(1).max(LEAST_GAIN);
            FloatVector scale =
                    FloatVector.broadcast(FLOATS, (float) -Math.sqrt(tx)).div(gain);
            FloatVector.fromArray(FLOATS, columns, from + lane)
                    .mul(scale)
                    .intoArray(projection, ProjectionKernels.RE + lane);
            FloatVector.fromArray(FLOATS, columns, from + TILE + lane)
                    .mul(scale)
                    .intoArray(projection, ProjectionKernels.IM + lane);
            gain.div(spread.mul((float) tx)).intoArray(projection, ProjectionKernels.ENERGY + lane);
        }
    }
}
