package org.scmlink.internal.fft;

import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.ORIGIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

final class VectorFftKernels implements FftKernels {
    /** For each power of two, the lanes whose number has that bit. */
    private static final boolean[] UPPER = new boolean[WIDTH * WIDTH];

    static {
        for (int at = 0; at < UPPER.length; at++) {
            UPPER[at] = (at % WIDTH & at / WIDTH) != 0;
        }
    }

    @Override
    public int lanes() {
        return WIDTH;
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

    /**
     * Transposes each square of lanes by swapping ever smaller blocks across its diagonal, with shifted loads in place of
     * shuffles. The last step also moves the squares.
     */
    @Override
    public void transpose(float[] in, int rows, int rowFloats, float[] out, int columns, int columnFloats) {
        for (int block = WIDTH / 2; block > 1; block /= 2) {
            swap(in, columnFloats, rowFloats, block);
        }
        VectorMask<Float> upper = VectorMask.fromArray(FLOATS, UPPER, WIDTH);
        for (int column = 0; column < rowFloats; column += WIDTH) {
            for (int row = 0; row != columnFloats; row += 2) {
                int at = ORIGIN + row * rowFloats + column;
                int to = ORIGIN + (column + (row & (WIDTH - 1))) * columnFloats + (row & -WIDTH);
                FloatVector.fromArray(FLOATS, in, at)
                        .blend(FloatVector.fromArray(FLOATS, in, at + rowFloats - 1), upper)
                        .intoArray(out, to);
                FloatVector.fromArray(FLOATS, in, at + 1)
                        .blend(FloatVector.fromArray(FLOATS, in, at + rowFloats), upper)
                        .intoArray(out, to + columnFloats);
            }
        }
    }

    private static void swap(float[] table, int rows, int rowFloats, int block) {
        VectorMask<Float> upper = VectorMask.fromArray(FLOATS, UPPER, block * WIDTH);
        int gap = block * rowFloats;
        // Down the columns, so that no load overlaps a store that is still under way.
        for (int column = ORIGIN; column < ORIGIN + rowFloats; column += WIDTH) {
            for (int pair = 0; pair != rows / 2; pair++) {
                int at = column + (pair + (pair & -block)) * rowFloats;
                FloatVector first = FloatVector.fromArray(FLOATS, table, at)
                        .blend(FloatVector.fromArray(FLOATS, table, at + gap - block), upper);
                FloatVector.fromArray(FLOATS, table, at + block)
                        .blend(FloatVector.fromArray(FLOATS, table, at + gap), upper)
                        .intoArray(table, at + gap);
                first.intoArray(table, at);
            }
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
