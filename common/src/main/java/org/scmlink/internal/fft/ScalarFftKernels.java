package org.scmlink.internal.fft;

import static org.scmlink.internal.tile.Tiles.ORIGIN;

import org.scmlink.internal.kernel.Fused;

final class ScalarFftKernels implements FftKernels {
    private final float[] basis = FftKernels.basis();

    @Override
    public void fold(float[] re, float[] im, int columns, float[] outRe, float[] outIm, int stride) {
        for (int row = 0; row < SIDE; row += SIDE / 2) {
            System.arraycopy(re, ORIGIN + row * columns, outRe, ORIGIN + row * stride, columns);
            System.arraycopy(im, ORIGIN + row * columns, outIm, ORIGIN + row * stride, columns);
        }
        for (int row = 1, mirror = SIDE - 1; row < mirror; row++, mirror--) {
            for (int at = ORIGIN; at < ORIGIN + columns; at++) {
                outRe[at + row * stride] = re[at + row * columns] + re[at + mirror * columns];
                outIm[at + row * stride] = im[at + row * columns] + im[at + mirror * columns];
                outRe[at + mirror * stride] = im[at + row * columns] - im[at + mirror * columns];
                outIm[at + mirror * stride] = re[at + mirror * columns] - re[at + row * columns];
            }
        }
    }

    @Override
    public void sumColumns(float[] re, float[] im, int stride, float[] outRe, float[] outIm, int columns) {
        for (int point = 0; point < columns * SIDE; point++) {
            outRe[ORIGIN + point] = sumRows(re, stride, point, 0) + sumRows(re, stride, point, 1);
            outIm[ORIGIN + point] = sumRows(im, stride, point, 0) + sumRows(im, stride, point, 1);
        }
    }

    private float sumRows(float[] part, int stride, int point, int firstRow) {
        float sum = 0;
        for (int row = firstRow; row < SIDE; row += 2) {
            sum = Fused.multiplyAdd(
                    basis[ORIGIN + row * SIDE + point % SIDE], part[ORIGIN + row * stride + point / SIDE], sum);
        }
        return sum;
    }

    @Override
    public void radix4(float[] re, float[] im, float[] outRe, float[] outIm, int groups, int run, float[] factors) {
        int gap = groups * run;
        for (int group = 0; group < groups; group++) {
            for (int i = 0, at = ORIGIN + group * run, to = ORIGIN + 4 * group * run; i < run; i++, at++, to++) {
                float evenRe = re[at] + re[at + 2 * gap];
                float evenIm = im[at] + im[at + 2 * gap];
                float oddRe = re[at + gap] + re[at + 3 * gap];
                float oddIm = im[at + gap] + im[at + 3 * gap];
                outRe[to] = evenRe + oddRe;
                outIm[to] = evenIm + oddIm;
                rotate(evenRe - oddRe, evenIm - oddIm, factors, 8 * group + 4, outRe, outIm, to + 2 * run);
                evenRe = re[at] - re[at + 2 * gap];
                evenIm = im[at] - im[at + 2 * gap];
                oddRe = re[at + gap] - re[at + 3 * gap];
                oddIm = im[at + gap] - im[at + 3 * gap];
                rotate(evenRe + oddIm, evenIm - oddRe, factors, 8 * group + 2, outRe, outIm, to + run);
                rotate(evenRe - oddIm, evenIm + oddRe, factors, 8 * group + 6, outRe, outIm, to + 3 * run);
            }
        }
    }

    private static void rotate(float re, float im, float[] factors, int factor, float[] outRe, float[] outIm, int to) {
        outRe[to] = re * factors[factor] - im * factors[factor + 1];
        outIm[to] = re * factors[factor + 1] + im * factors[factor];
    }

    @Override
    public void anyRadix(
            float[] re, float[] im, float[] outRe, float[] outIm, int radix, int groups, int run, float[] factors) {
        for (int output = 0; output < groups * radix; output++) {
            for (int i = 0; i < run; i++) {
                float sumRe = 0;
                float sumIm = 0;
                int at = ORIGIN + output / radix * run + i;
                for (int factor = 2 * output * radix;
                        factor < 2 * (output + 1) * radix;
                        factor += 2, at += groups * run) {
                    sumRe += re[at] * factors[factor] - im[at] * factors[factor + 1];
                    sumIm += re[at] * factors[factor + 1] + im[at] * factors[factor];
                }
                outRe[ORIGIN + output * run + i] = sumRe;
                outIm[ORIGIN + output * run + i] = sumIm;
            }
        }
    }

    @Override
    public void multiply(float[] re, float[] im, float[] factorRe, float[] factorIm, int count) {
        for (int at = ORIGIN; at < ORIGIN + count; at++) {
            float before = re[at];
            re[at] = before * factorRe[at] - im[at] * factorIm[at];
            im[at] = before * factorIm[at] + im[at] * factorRe[at];
        }
    }

    @Override
    public void lastRadix2(float[] in, float[] out, int run) {
        for (int at = ORIGIN; at < ORIGIN + run; at++) {
            out[at] = in[at] + in[at + run];
            out[at + run] = in[at] - in[at + run];
        }
    }
}
