package org.scmlink.internal.fft;

import static java.util.Objects.checkIndex;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.ROW_LIMIT;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.ORIGIN;

import jdk.incubator.vector.FloatVector;

final class VectorFftKernels implements FftKernels {
    private final float[] basis = FftKernels.basis();

    @Override
    public void fold(float[] re, float[] im, int columns, float[] outRe, float[] outIm, int stride) {
        for (int at = ORIGIN; at < ORIGIN + columns; at += WIDTH) {
            for (int row = 0; row != SIDE; row += SIDE / 2) {
                FloatVector.fromArray(FLOATS, re, at + row * columns).intoArray(outRe, at + row * stride);
                FloatVector.fromArray(FLOATS, im, at + row * columns).intoArray(outIm, at + row * stride);
            }
            for (int row = 1, mirror = SIDE - 1; row != mirror; row++, mirror--) {
                FloatVector upper = FloatVector.fromArray(FLOATS, re, at + row * columns);
                FloatVector lower = FloatVector.fromArray(FLOATS, re, at + mirror * columns);
                upper.add(lower).intoArray(outRe, at + row * stride);
                lower.sub(upper).intoArray(outIm, at + mirror * stride);
                upper = FloatVector.fromArray(FLOATS, im, at + row * columns);
                lower = FloatVector.fromArray(FLOATS, im, at + mirror * columns);
                upper.add(lower).intoArray(outIm, at + row * stride);
                upper.sub(lower).intoArray(outRe, at + mirror * stride);
            }
        }
    }

    @Override
    public void sumColumns(float[] re, float[] im, int stride, float[] outRe, float[] outIm, int columns) {
        sumColumns(re, stride, outRe, columns);
        sumColumns(im, stride, outIm, columns);
    }

    private void sumColumns(float[] part, int stride, float[] out, int columns) {
        for (int column = 0; column < columns; column += 4) {
            for (int lane = ORIGIN; lane < ORIGIN + HALF; lane += WIDTH) {
                FloatVector even0 = FloatVector.zero(FLOATS);
                FloatVector even1 = even0;
                FloatVector even2 = even0;
                FloatVector even3 = even0;
                FloatVector odd0 = even0;
                FloatVector odd1 = even0;
                FloatVector odd2 = even0;
                FloatVector odd3 = even0;

                for (int term = lane, row = ORIGIN + column;
                        term != lane + SIDE * SIDE;
                        term += 2 * SIDE, row += 2 * stride) {
                    int at = checkIndex(row, ROW_LIMIT);
                    FloatVector factor = FloatVector.fromArray(FLOATS, basis, term);
                    even3 = factor.fma(FloatVector.broadcast(FLOATS, part[at + 3]), even3);
                    even0 = factor.fma(FloatVector.broadcast(FLOATS, part[at]), even0);
                    even1 = factor.fma(FloatVector.broadcast(FLOATS, part[at + 1]), even1);
                    even2 = factor.fma(FloatVector.broadcast(FLOATS, part[at + 2]), even2);
                    at = checkIndex(row + stride, ROW_LIMIT);
                    factor = FloatVector.fromArray(FLOATS, basis, term + SIDE);
                    odd3 = factor.fma(FloatVector.broadcast(FLOATS, part[at + 3]), odd3);
                    odd0 = factor.fma(FloatVector.broadcast(FLOATS, part[at]), odd0);
                    odd1 = factor.fma(FloatVector.broadcast(FLOATS, part[at + 1]), odd1);
                    odd2 = factor.fma(FloatVector.broadcast(FLOATS, part[at + 2]), odd2);
                }
                int to = checkIndex(lane + column * SIDE, ROW_LIMIT);
                even0.add(odd0).intoArray(out, to);
                even1.add(odd1).intoArray(out, to + SIDE);
                even2.add(odd2).intoArray(out, to + 2 * SIDE);
                even3.add(odd3).intoArray(out, to + 3 * SIDE);
                if (WIDTH < SIDE) {
                    even0.sub(odd0).intoArray(out, to + HALF);
                    even1.sub(odd1).intoArray(out, to + SIDE + HALF);
                    even2.sub(odd2).intoArray(out, to + 2 * SIDE + HALF);
                    even3.sub(odd3).intoArray(out, to + 3 * SIDE + HALF);
                }
            }
        }
    }

    @Override
    public void radix4(float[] re, float[] im, float[] outRe, float[] outIm, int groups, int run, float[] factors) {
        int gap = groups * run;
        for (int group = 0; group < groups; group++) {
            FloatVector cos1 = FloatVector.broadcast(FLOATS, factors[8 * group + 2]);
            FloatVector sin1 = FloatVector.broadcast(FLOATS, factors[8 * group + 3]);
            FloatVector cos2 = FloatVector.broadcast(FLOATS, factors[8 * group + 4]);
            FloatVector sin2 = FloatVector.broadcast(FLOATS, factors[8 * group + 5]);
            FloatVector cos3 = FloatVector.broadcast(FLOATS, factors[8 * group + 6]);
            FloatVector sin3 = FloatVector.broadcast(FLOATS, factors[8 * group + 7]);
            int shift = 3 * group * run;
            for (int at = ORIGIN + group * run, end = at + run; at != end; at += WIDTH) {
                FloatVector a = FloatVector.fromArray(FLOATS, re, at);
                FloatVector c = FloatVector.fromArray(FLOATS, re, at + 2 * gap);
                FloatVector evenRe = a.add(c);
                FloatVector lateRe = a.sub(c);
                a = FloatVector.fromArray(FLOATS, im, at);
                c = FloatVector.fromArray(FLOATS, im, at + 2 * gap);
                FloatVector evenIm = a.add(c);
                FloatVector lateIm = a.sub(c);
                a = FloatVector.fromArray(FLOATS, re, at + gap);
                c = FloatVector.fromArray(FLOATS, re, at + 3 * gap);
                FloatVector oddRe = a.add(c);
                FloatVector crossRe = a.sub(c);
                a = FloatVector.fromArray(FLOATS, im, at + gap);
                c = FloatVector.fromArray(FLOATS, im, at + 3 * gap);
                FloatVector oddIm = a.add(c);
                FloatVector crossIm = a.sub(c);
                int to = at + shift;
                evenRe.add(oddRe).intoArray(outRe, to);
                evenIm.add(oddIm).intoArray(outIm, to);
                a = evenRe.sub(oddRe);
                c = evenIm.sub(oddIm);
                a.mul(cos2).sub(c.mul(sin2)).intoArray(outRe, to + 2 * run);
                a.mul(sin2).add(c.mul(cos2)).intoArray(outIm, to + 2 * run);
                a = lateRe.add(crossIm);
                c = lateIm.sub(crossRe);
                a.mul(cos1).sub(c.mul(sin1)).intoArray(outRe, to + run);
                a.mul(sin1).add(c.mul(cos1)).intoArray(outIm, to + run);
                a = lateRe.sub(crossIm);
                c = lateIm.add(crossRe);
                a.mul(cos3).sub(c.mul(sin3)).intoArray(outRe, to + 3 * run);
                a.mul(sin3).add(c.mul(cos3)).intoArray(outIm, to + 3 * run);
            }
        }
    }

    @Override
    public void anyRadix(
            float[] re, float[] im, float[] outRe, float[] outIm, int radix, int groups, int run, float[] factors) {
        for (int output = 0; output < groups * radix; output++) {
            int from = ORIGIN + output / radix * run;
            for (int i = 0; i < run; i += WIDTH) {
                FloatVector sumRe = FloatVector.zero(FLOATS);
                FloatVector sumIm = sumRe;
                for (int factor = 2 * output * radix, at = from + i;
                        factor < 2 * (output + 1) * radix;
                        factor += 2, at += groups * run) {
                    FloatVector x = FloatVector.fromArray(FLOATS, re, at);
                    FloatVector y = FloatVector.fromArray(FLOATS, im, at);
                    sumRe = sumRe.add(x.mul(factors[factor]).sub(y.mul(factors[factor + 1])));
                    sumIm = sumIm.add(x.mul(factors[factor + 1]).add(y.mul(factors[factor])));
                }
                sumRe.intoArray(outRe, ORIGIN + output * run + i);
                sumIm.intoArray(outIm, ORIGIN + output * run + i);
            }
        }
    }

    @Override
    public void multiply(float[] re, float[] im, float[] factorRe, float[] factorIm, int count) {
        for (int at = ORIGIN; at < ORIGIN + count; at += WIDTH) {
            FloatVector x = FloatVector.fromArray(FLOATS, re, at);
            FloatVector y = FloatVector.fromArray(FLOATS, im, at);
            FloatVector cos = FloatVector.fromArray(FLOATS, factorRe, at);
            FloatVector sin = FloatVector.fromArray(FLOATS, factorIm, at);
            x.mul(cos).sub(y.mul(sin)).intoArray(re, at);
            x.mul(sin).add(y.mul(cos)).intoArray(im, at);
        }
    }

    @Override
    public void lastRadix2(float[] in, float[] out, int run) {
        for (int at = ORIGIN; at != ORIGIN + run; at += WIDTH) {
            FloatVector first = FloatVector.fromArray(FLOATS, in, at);
            FloatVector second = FloatVector.fromArray(FLOATS, in, at + run);
            first.add(second).intoArray(out, at);
            first.sub(second).intoArray(out, at + run);
        }
    }
}
