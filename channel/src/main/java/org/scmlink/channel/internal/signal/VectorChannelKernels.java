package org.scmlink.channel.internal.signal;

import static java.util.Objects.checkIndex;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.ROW_LIMIT;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.TILE;

import jdk.incubator.vector.FloatVector;
import org.scmlink.internal.tile.Tiles;

final class VectorChannelKernels implements ChannelKernels {
    /** Short inner loops work on both halves of a row at once, which shares their overhead. */
    private static final int HALF = TILE / 2;

    private static final int QUARTER = TILE / 4;

    /** The number of each lane of a row. */
    static final float[] LANES = new float[TILE];

    static {
        for (int lane = 0; lane < TILE; lane++) {
            LANES[lane] = lane;
        }
    }

    @Override
    public void recurse(float[] h, int offset, float[] terms, int rxAntennas, float rho, float tau) {
        FloatVector carry = FloatVector.broadcast(FLOATS, rho);
        for (int first = 0; first < terms.length / 3; first += rxAntennas) {
            int lag = first == 0 ? 0 : rxAntennas * Tiles.STREAM;
            FloatVector memory = FloatVector.broadcast(FLOATS, first == 0 ? 0 : tau);
            for (int lane = 0; lane < HALF; lane += WIDTH) {
                FloatVector re = FloatVector.zero(FLOATS);
                FloatVector im = re;
                FloatVector lateRe = re;
                FloatVector lateIm = re;
                int row = offset + first * Tiles.STREAM + lane;
                for (int term = 3 * first; term != 3 * (first + rxAntennas); term += 3, row += Tiles.STREAM) {
                    int at = checkIndex(row, ROW_LIMIT);
                    int before = checkIndex(row - lag, ROW_LIMIT);
                    FloatVector gain = FloatVector.broadcast(FLOATS, terms[term]);
                    FloatVector meanRe = FloatVector.broadcast(FLOATS, terms[term + 1]);
                    FloatVector meanIm = FloatVector.broadcast(FLOATS, terms[term + 2]);
                    int late = at + HALF;
                    re = re.mul(carry).add(FloatVector.fromArray(FLOATS, h, at).mul(gain));
                    im = im.mul(carry)
                            .add(FloatVector.fromArray(FLOATS, h, at + TILE).mul(gain));
                    lateRe = lateRe.mul(carry)
                            .add(FloatVector.fromArray(FLOATS, h, late).mul(gain));
                    lateIm = lateIm.mul(carry)
                            .add(FloatVector.fromArray(FLOATS, h, late + TILE).mul(gain));
                    FloatVector.fromArray(FLOATS, h, before)
                            .mul(memory)
                            .add(re.add(meanRe))
                            .intoArray(h, at);
                    FloatVector.fromArray(FLOATS, h, before + TILE)
                            .mul(memory)
                            .add(im.add(meanIm))
                            .intoArray(h, at + TILE);
                    FloatVector.fromArray(FLOATS, h, before + HALF)
                            .mul(memory)
                            .add(lateRe.add(meanRe))
                            .intoArray(h, late);
                    FloatVector.fromArray(FLOATS, h, before + HALF + TILE)
                            .mul(memory)
                            .add(lateIm.add(meanIm))
                            .intoArray(h, late + TILE);
                }
            }
        }
    }

    @Override
    public void mix(float[] weights, int first, int terms, float[] in, int from, int stride, float[] out, int to) {
        // Four sums at once hide the latency of the additions.
        for (int lane = 0; lane < QUARTER; lane += WIDTH) {
            FloatVector a = FloatVector.zero(FLOATS);
            FloatVector b = a;
            FloatVector c = a;
            FloatVector d = a;
            for (int j = 0, at = from + lane; j < terms; j++, at += stride) {
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[first + j]);
                a = FloatVector.fromArray(FLOATS, in, at).mul(weight).add(a);
                b = FloatVector.fromArray(FLOATS, in, at + QUARTER).mul(weight).add(b);
                c = FloatVector.fromArray(FLOATS, in, at + 2 * QUARTER)
                        .mul(weight)
                        .add(c);
                d = FloatVector.fromArray(FLOATS, in, at + 3 * QUARTER)
                        .mul(weight)
                        .add(d);
            }
            a.intoArray(out, to + lane);
            b.intoArray(out, to + lane + QUARTER);
            c.intoArray(out, to + lane + 2 * QUARTER);
            d.intoArray(out, to + lane + 3 * QUARTER);
        }
    }

    @Override
    public void addConstants(float[] constants, float[] values, int offset) {
        for (int i = 0; i < constants.length * TILE; i += WIDTH) {
            FloatVector.fromArray(FLOATS, values, offset + i)
                    .add(constants[i / TILE])
                    .intoArray(values, offset + i);
        }
    }

    @Override
    public void add(float[] addend, int from, float[] values, int to, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            FloatVector.fromArray(FLOATS, values, to + i)
                    .add(FloatVector.fromArray(FLOATS, addend, from + i))
                    .intoArray(values, to + i);
        }
    }

    @Override
    public void fadeShared(
            float[] h, int hAt, float[] x, int xOffset, float[] r, int rOffset, int txAntennas, int rxAntennas) {
        int column = rxAntennas * Tiles.STREAM;
        for (int i = 0; i < rxAntennas * HALF; i += WIDTH) {
            int lane = i & (HALF - 1);
            int row = i / HALF * Tiles.STREAM;
            int at = checkIndex(rOffset + row + lane, ROW_LIMIT);
            FloatVector re0 = FloatVector.fromArray(FLOATS, r, at);
            FloatVector im0 = FloatVector.fromArray(FLOATS, r, at + TILE);
            FloatVector re1 = FloatVector.fromArray(FLOATS, r, at + HALF);
            FloatVector im1 = FloatVector.fromArray(FLOATS, r, at + TILE + HALF);

            for (int m = 0, entry = hAt + row; m < txAntennas; m++, entry += column) {
                int xAt = checkIndex(xOffset + lane + m * Tiles.STREAM, ROW_LIMIT);
                FloatVector hRe = FloatVector.broadcast(FLOATS, h[entry]);
                FloatVector hIm = FloatVector.broadcast(FLOATS, h[entry + TILE]);
                FloatVector xRe = FloatVector.fromArray(FLOATS, x, xAt);
                FloatVector xIm = FloatVector.fromArray(FLOATS, x, xAt + TILE);
                re0 = re0.add(xRe.mul(hRe).sub(xIm.mul(hIm)));
                im0 = im0.add(xIm.mul(hRe).add(xRe.mul(hIm)));
                xRe = FloatVector.fromArray(FLOATS, x, xAt + HALF);
                xIm = FloatVector.fromArray(FLOATS, x, xAt + TILE + HALF);
                re1 = re1.add(xRe.mul(hRe).sub(xIm.mul(hIm)));
                im1 = im1.add(xIm.mul(hRe).add(xRe.mul(hIm)));
            }
            re0.intoArray(r, at);
            im0.intoArray(r, at + TILE);
            re1.intoArray(r, at + HALF);
            im1.intoArray(r, at + TILE + HALF);
        }
    }

    @Override
    public void fade(
            float[] h, int hOffset, float[] x, int xOffset, float[] r, int rOffset, int txAntennas, int rxAntennas) {
        int column = rxAntennas * Tiles.STREAM;
        for (int i = 0; i < rxAntennas * TILE; i += WIDTH) {
            int lane = i & (TILE - 1);
            int at = 2 * i - lane;
            FloatVector re = FloatVector.fromArray(FLOATS, r, rOffset + at);
            FloatVector im = FloatVector.fromArray(FLOATS, r, rOffset + at + TILE);
            for (int m = 0, entry = hOffset + at; m < txAntennas; m++, entry += column) {
                int hAt = checkIndex(entry, ROW_LIMIT);
                int xAt = checkIndex(xOffset + lane + m * Tiles.STREAM, ROW_LIMIT);
                FloatVector hRe = FloatVector.fromArray(FLOATS, h, hAt);
                FloatVector hIm = FloatVector.fromArray(FLOATS, h, hAt + TILE);
                FloatVector xRe = FloatVector.fromArray(FLOATS, x, xAt);
                FloatVector xIm = FloatVector.fromArray(FLOATS, x, xAt + TILE);
                re = re.add(hRe.mul(xRe).sub(hIm.mul(xIm)));
                im = im.add(hRe.mul(xIm).add(hIm.mul(xRe)));
            }
            re.intoArray(r, rOffset + at);
            im.intoArray(r, rOffset + at + TILE);
        }
    }

    @Override
    public void rotate(float[] in, int from, float[] factors, float[] out, int to, int streams) {
        for (int i = 0; i < streams * TILE; i += WIDTH) {
            int lane = i & (TILE - 1);
            FloatVector re = FloatVector.fromArray(FLOATS, in, from + 2 * i - lane);
            FloatVector im = FloatVector.fromArray(FLOATS, in, from + 2 * i - lane + TILE);
            FloatVector cos = FloatVector.fromArray(FLOATS, factors, lane);
            FloatVector sin = FloatVector.fromArray(FLOATS, factors, TILE + lane);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, to + 2 * i - lane);
            re.mul(sin).add(im.mul(cos)).intoArray(out, to + 2 * i - lane + TILE);
        }
    }

    @Override
    public void addInterpolated(
            float[] re,
            float[] im,
            int from,
            float start,
            float slope,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        FloatVector index = FloatVector.fromArray(FLOATS, LANES, 0);
        FloatVector one = FloatVector.broadcast(FLOATS, 1);
        for (int i = 0; i < count; i += WIDTH, index = index.add(WIDTH)) {
            // As integers, floats that are not negative order alike, and compare much faster.
            FloatVector weight = one.sub(index.mul(slope).add(start).abs())
                    .reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats();
            FloatVector.fromArray(FLOATS, outRe, to + i)
                    .add(FloatVector.fromArray(FLOATS, re, from + i).mul(weight))
                    .intoArray(outRe, to + i);
            FloatVector.fromArray(FLOATS, outIm, to + i)
                    .add(FloatVector.fromArray(FLOATS, im, from + i).mul(weight))
                    .intoArray(outIm, to + i);
        }
    }
}
