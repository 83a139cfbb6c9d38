package org.scmlink.internal.fft;

import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.ORIGIN;

import jdk.incubator.vector.FloatVector;

final class VectorFftKernels implements FftKernels {
    @Override
    public int lanes() {
        return WIDTH;
    }

    @Override
    public void radix4(float[] re, float[] im, float[] outRe, float[] outIm, int groups, int run, float[] factors) {
        int gap = groups * run;
        // One flat loop, as a run may be a single vector.
        for (int at = ORIGIN, to = ORIGIN, left = run, factor = 0; at != ORIGIN + gap; at += WIDTH, to += WIDTH) {
            FloatVector aRe = FloatVector.fromArray(FLOATS, re, at);
            FloatVector aIm = FloatVector.fromArray(FLOATS, im, at);
            FloatVector cRe = FloatVector.fromArray(FLOATS, re, at + 2 * gap);
            FloatVector cIm = FloatVector.fromArray(FLOATS, im, at + 2 * gap);
            FloatVector bRe = FloatVector.fromArray(FLOATS, re, at + gap);
            FloatVector bIm = FloatVector.fromArray(FLOATS, im, at + gap);
            FloatVector dRe = FloatVector.fromArray(FLOATS, re, at + 3 * gap);
            FloatVector dIm = FloatVector.fromArray(FLOATS, im, at + 3 * gap);
            FloatVector evenRe = aRe.add(cRe);
            FloatVector evenIm = aIm.add(cIm);
            FloatVector oddRe = bRe.add(dRe);
            FloatVector oddIm = bIm.add(dIm);
            evenRe.add(oddRe).intoArray(outRe, to);
            evenIm.add(oddIm).intoArray(outIm, to);
            FloatVector x = evenRe.sub(oddRe);
            FloatVector y = evenIm.sub(oddIm);
            x.mul(factors[factor + 4]).sub(y.mul(factors[factor + 5])).intoArray(outRe, to + 2 * run);
            x.mul(factors[factor + 5]).add(y.mul(factors[factor + 4])).intoArray(outIm, to + 2 * run);
            evenRe = aRe.sub(cRe);
            evenIm = aIm.sub(cIm);
            oddRe = bRe.sub(dRe);
            oddIm = bIm.sub(dIm);
            x = evenRe.add(oddIm);
            y = evenIm.sub(oddRe);
            x.mul(factors[factor + 2]).sub(y.mul(factors[factor + 3])).intoArray(outRe, to + run);
            x.mul(factors[factor + 3]).add(y.mul(factors[factor + 2])).intoArray(outIm, to + run);
            x = evenRe.sub(oddIm);
            y = evenIm.add(oddRe);
            x.mul(factors[factor + 6]).sub(y.mul(factors[factor + 7])).intoArray(outRe, to + 3 * run);
            x.mul(factors[factor + 7]).add(y.mul(factors[factor + 6])).intoArray(outIm, to + 3 * run);
            left -= WIDTH;
            int nextGroup = (left - 1) >> 31;
            left += nextGroup & run;
            to += nextGroup & (3 * run);
            factor += nextGroup & 8;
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
}
