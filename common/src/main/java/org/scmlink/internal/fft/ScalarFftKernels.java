package org.scmlink.internal.fft;

import static org.scmlink.internal.tile.Tiles.ORIGIN;

final class ScalarFftKernels implements FftKernels {
    @Override
    public int lanes() {
        return 1;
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
                turn(evenRe - oddRe, evenIm - oddIm, factors, 8 * group + 4, outRe, outIm, to + 2 * run);
                evenRe = re[at] - re[at + 2 * gap];
                evenIm = im[at] - im[at + 2 * gap];
                oddRe = re[at + gap] - re[at + 3 * gap];
                oddIm = im[at + gap] - im[at + 3 * gap];
                turn(evenRe + oddIm, evenIm - oddRe, factors, 8 * group + 2, outRe, outIm, to + run);
                turn(evenRe - oddIm, evenIm + oddRe, factors, 8 * group + 6, outRe, outIm, to + 3 * run);
            }
        }
    }

    private static void turn(float re, float im, float[] factors, int factor, float[] outRe, float[] outIm, int to) {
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
    public void transpose(float[] in, int rows, int rowFloats, float[] out, int columns, int columnFloats) {
        for (int column = 0; column < columns; column++) {
            int to = ORIGIN + column * columnFloats;
            for (int row = 0, from = ORIGIN + column; row < rows; row++, from += rowFloats) {
                out[to + row] = in[from];
            }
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
