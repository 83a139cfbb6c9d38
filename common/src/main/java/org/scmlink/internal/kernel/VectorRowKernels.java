package org.scmlink.internal.kernel;

import static java.util.Objects.checkIndex;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.ROW_LIMIT;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.TILE;

import jdk.incubator.vector.FloatVector;
import org.scmlink.internal.tile.Tiles;

final class VectorRowKernels implements RowKernels {
    private static final int HALF = TILE / 2;

    private final RowKernels twin = new ScalarRowKernels();

    @Override
    public void superpose(
            float[] streams, int from, float[] weights, int first, int terms, float[] out, int to, int gap) {
        for (int lane = 0; lane < HALF; lane += WIDTH) {
            FloatVector re0 = FloatVector.zero(FLOATS);
            FloatVector im0 = re0;
            FloatVector re1 = re0;
            FloatVector im1 = re0;
            for (int weight = first, row = from + lane; weight != first + 2 * terms; weight += 2, row += Tiles.STREAM) {
                int at = checkIndex(row, ROW_LIMIT);
                FloatVector re = FloatVector.broadcast(FLOATS, weights[weight]);
                FloatVector im = FloatVector.broadcast(FLOATS, weights[weight + 1]);
                FloatVector minusIm = im.neg();
                FloatVector x = FloatVector.fromArray(FLOATS, streams, at);
                FloatVector y = FloatVector.fromArray(FLOATS, streams, at + TILE);
                re0 = y.fma(minusIm, x.fma(re, re0));
                im0 = y.fma(re, x.fma(im, im0));
                x = FloatVector.fromArray(FLOATS, streams, at + HALF);
                y = FloatVector.fromArray(FLOATS, streams, at + TILE + HALF);
                re1 = y.fma(minusIm, x.fma(re, re1));
                im1 = y.fma(re, x.fma(im, im1));
            }
            re0.intoArray(out, to + lane);
            im0.intoArray(out, to + gap + lane);
            re1.intoArray(out, to + HALF + lane);
            im1.intoArray(out, to + gap + HALF + lane);
        }
    }

    @Override
    public void interpolate(
            float[] in, int a, int b, int gap, float later, float cos, float sin, float[] out, int to, int count) {
        if (count < WIDTH) {
            twin.interpolate(in, a, b, gap, later, cos, sin, out, to, count);
            return;
        }
        for (int next = 0; next < count; next += WIDTH) {
            // The last vector overlaps the one before it, so that nothing is written past the end.
            int i = Math.min(next, count - WIDTH);
            FloatVector re = FloatVector.fromArray(FLOATS, in, a + i);
            FloatVector im = FloatVector.fromArray(FLOATS, in, a + gap + i);
            re = re.add(FloatVector.fromArray(FLOATS, in, b + i).sub(re).mul(later));
            im = im.add(FloatVector.fromArray(FLOATS, in, b + gap + i).sub(im).mul(later));
            re.mul(cos).sub(im.mul(sin)).intoArray(out, to + i);
            re.mul(sin).add(im.mul(cos)).intoArray(out, to + TILE + i);
        }
    }

    @Override
    public void superposeTwice(
            float[] streams,
            int from,
            float[] weights,
            int first,
            int second,
            int terms,
            float[] out,
            int to,
            int secondOut,
            int gap) {
        for (int lane = 0; lane != NARROW; lane += WIDTH) {
            FloatVector re0 = FloatVector.zero(FLOATS);
            FloatVector im0 = re0;
            FloatVector re1 = re0;
            FloatVector im1 = re0;
            for (int weight = first, row = from + lane; weight != first + 2 * terms; weight += 2, row += 2 * NARROW) {
                int at = checkIndex(row, ROW_LIMIT);
                FloatVector x = FloatVector.fromArray(FLOATS, streams, at);
                FloatVector y = FloatVector.fromArray(FLOATS, streams, at + NARROW);
                FloatVector re = FloatVector.broadcast(FLOATS, weights[weight]);
                FloatVector im = FloatVector.broadcast(FLOATS, weights[weight + 1]);
                FloatVector minusIm = im.neg();
                re0 = y.fma(minusIm, x.fma(re, re0));
                im0 = y.fma(re, x.fma(im, im0));
                re = FloatVector.broadcast(FLOATS, weights[weight + second]);
                im = FloatVector.broadcast(FLOATS, weights[weight + second + 1]);
                minusIm = im.neg();
                re1 = y.fma(minusIm, x.fma(re, re1));
                im1 = y.fma(re, x.fma(im, im1));
            }
            re0.intoArray(out, to + lane);
            im0.intoArray(out, to + gap + lane);
            re1.intoArray(out, to + secondOut + lane);
            im1.intoArray(out, to + secondOut + gap + lane);
        }
    }

    @Override
    public void blend(float[] values, int a, int b, int rows, float[] later, float[] out, int to, int first, int end) {
        if (end - first < WIDTH) {
            twin.blend(values, a, b, rows, later, out, to, first, end);
            return;
        }
        for (int row = 0; row < rows; row++) {
            FloatVector earlier = FloatVector.broadcast(FLOATS, values[a + row]);
            FloatVector step = FloatVector.broadcast(FLOATS, values[b + row] - values[a + row]);
            for (int next = first; next < end; next += WIDTH) {
                int lane = Math.min(next, end - WIDTH);
                earlier.add(step.mul(FloatVector.fromArray(FLOATS, later, lane)))
                        .intoArray(out, to + row * TILE + lane);
            }
        }
    }
}
