package org.scmlink.channel.internal.signal;

import static java.util.Objects.checkIndex;
import static org.scmlink.channel.internal.signal.VectorChannelKernels.LANES;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.ROW_LIMIT;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.TILE;

import jdk.incubator.vector.FloatVector;

final class VectorTapKernels implements TapKernels {
    @Override
    public void filter(float[] taps, float[] in, int from, float[] out, int to) {
        if (WIDTH > 8) {
            filterWide(taps, in, from, out, to);
        } else {
            filterNarrow(taps, in, from, out, to);
        }
    }

    /** For 16 lanes. Narrower vectors are no way round: a JVM that meets two shapes of vector boxes them. */
    private static void filterWide(float[] taps, float[] in, int from, float[] out, int to) {
        FloatVector s0 = FloatVector.zero(FLOATS);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        for (int j = 0; j != 8; j++) {
            int at = checkIndex(from + j, ROW_LIMIT);
            FloatVector x1 = FloatVector.fromArray(FLOATS, in, at + 16);
            FloatVector x2 = FloatVector.fromArray(FLOATS, in, at + 32);
            FloatVector x3 = FloatVector.fromArray(FLOATS, in, at + 48);
            FloatVector w = FloatVector.broadcast(FLOATS, taps[j]);
            s0 = FloatVector.fromArray(FLOATS, in, at).fma(w, s0);
            s1 = x1.fma(w, s1);
            s2 = x2.fma(w, s2);
            s3 = x3.fma(w, s3);
            w = FloatVector.broadcast(FLOATS, taps[j + 8]);
            s0 = FloatVector.fromArray(FLOATS, in, at + 8).fma(w, s0);
            s1 = FloatVector.fromArray(FLOATS, in, at + 24).fma(w, s1);
            s2 = FloatVector.fromArray(FLOATS, in, at + 40).fma(w, s2);
            s3 = FloatVector.fromArray(FLOATS, in, at + 56).fma(w, s3);
            if (j < TAPS - 16) {
                w = FloatVector.broadcast(FLOATS, taps[j + 16]);
                s0 = x1.fma(w, s0);
                s1 = x2.fma(w, s1);
                s2 = x3.fma(w, s2);
                s3 = FloatVector.fromArray(FLOATS, in, at + 64).fma(w, s3);
            }
        }
        s0.intoArray(out, to);
        s1.intoArray(out, to + 16);
        s2.intoArray(out, to + 32);
        s3.intoArray(out, to + 48);
    }

    private static void filterNarrow(float[] taps, float[] in, int from, float[] out, int to) {
        for (int lane = 0; lane < 8; lane += WIDTH) {
            FloatVector s0 = FloatVector.zero(FLOATS);
            FloatVector s1 = s0;
            FloatVector s2 = s0;
            FloatVector s3 = s0;
            FloatVector s4 = s0;
            FloatVector s5 = s0;
            FloatVector s6 = s0;
            FloatVector s7 = s0;
            for (int j = 0; j < taps.length - 16; j++) {
                FloatVector w0 = FloatVector.broadcast(FLOATS, taps[j]);
                FloatVector w1 = FloatVector.broadcast(FLOATS, taps[j + 8]);
                FloatVector w2 = FloatVector.broadcast(FLOATS, taps[j + 16]);
                int at = checkIndex(from + lane + j, ROW_LIMIT);
                FloatVector x = FloatVector.fromArray(FLOATS, in, at);
                s0 = x.fma(w0, s0);
                x = FloatVector.fromArray(FLOATS, in, at + 8);
                s1 = x.fma(w0, s1);
                s0 = x.fma(w1, s0);
                x = FloatVector.fromArray(FLOATS, in, at + 16);
                s2 = x.fma(w0, s2);
                s1 = x.fma(w1, s1);
                s0 = x.fma(w2, s0);
                x = FloatVector.fromArray(FLOATS, in, at + 24);
                s3 = x.fma(w0, s3);
                s2 = x.fma(w1, s2);
                s1 = x.fma(w2, s1);
                x = FloatVector.fromArray(FLOATS, in, at + 32);
                s4 = x.fma(w0, s4);
                s3 = x.fma(w1, s3);
                s2 = x.fma(w2, s2);
                x = FloatVector.fromArray(FLOATS, in, at + 40);
                s5 = x.fma(w0, s5);
                s4 = x.fma(w1, s4);
                s3 = x.fma(w2, s3);
                x = FloatVector.fromArray(FLOATS, in, at + 48);
                s6 = x.fma(w0, s6);
                s5 = x.fma(w1, s5);
                s4 = x.fma(w2, s4);
                x = FloatVector.fromArray(FLOATS, in, at + 56);
                s7 = x.fma(w0, s7);
                s6 = x.fma(w1, s6);
                s5 = x.fma(w2, s5);
                x = FloatVector.fromArray(FLOATS, in, at + 64);
                s7 = x.fma(w1, s7);
                s6 = x.fma(w2, s6);
                x = FloatVector.fromArray(FLOATS, in, at + 72);
                s7 = x.fma(w2, s7);
            }
            for (int j = taps.length - 16; j < 8; j++) {
                FloatVector w0 = FloatVector.broadcast(FLOATS, taps[j]);
                FloatVector w1 = FloatVector.broadcast(FLOATS, taps[j + 8]);
                int at = checkIndex(from + lane + j, ROW_LIMIT);
                FloatVector x = FloatVector.fromArray(FLOATS, in, at);
                s0 = x.fma(w0, s0);
                x = FloatVector.fromArray(FLOATS, in, at + 8);
                s1 = x.fma(w0, s1);
                s0 = x.fma(w1, s0);
                x = FloatVector.fromArray(FLOATS, in, at + 16);
                s2 = x.fma(w0, s2);
                s1 = x.fma(w1, s1);
                x = FloatVector.fromArray(FLOATS, in, at + 24);
                s3 = x.fma(w0, s3);
                s2 = x.fma(w1, s2);
                x = FloatVector.fromArray(FLOATS, in, at + 32);
                s4 = x.fma(w0, s4);
                s3 = x.fma(w1, s3);
                x = FloatVector.fromArray(FLOATS, in, at + 40);
                s5 = x.fma(w0, s5);
                s4 = x.fma(w1, s4);
                x = FloatVector.fromArray(FLOATS, in, at + 48);
                s6 = x.fma(w0, s6);
                s5 = x.fma(w1, s5);
                x = FloatVector.fromArray(FLOATS, in, at + 56);
                s7 = x.fma(w0, s7);
                s6 = x.fma(w1, s6);
                x = FloatVector.fromArray(FLOATS, in, at + 64);
                s7 = x.fma(w1, s7);
            }
            s0.intoArray(out, to + lane);
            s1.intoArray(out, to + lane + 8);
            s2.intoArray(out, to + lane + 16);
            s3.intoArray(out, to + lane + 24);
            s4.intoArray(out, to + lane + 32);
            s5.intoArray(out, to + lane + 40);
            s6.intoArray(out, to + lane + 48);
            s7.intoArray(out, to + lane + 56);
        }
    }

    @Override
    public void combine(
            float[] x, int base, int gap, int[] places, float[] gains, float first, float step, float[] out, int to) {
        for (int lane = 0; lane < TILE; lane += WIDTH) {
            FloatVector along =
                    FloatVector.fromArray(FLOATS, LANES, lane).mul(step).add(first);
            FloatVector reRe = FloatVector.zero(FLOATS);
            FloatVector imIm = reRe;
            FloatVector reIm = reRe;
            FloatVector imRe = reRe;
            for (int term = 0; term < places.length; term++) {
                int at = base + places[term] + lane;
                FloatVector re = along.fma(
                        FloatVector.broadcast(FLOATS, gains[4 * term + 2]),
                        FloatVector.broadcast(FLOATS, gains[4 * term]));
                FloatVector im = along.fma(
                        FloatVector.broadcast(FLOATS, gains[4 * term + 3]),
                        FloatVector.broadcast(FLOATS, gains[4 * term + 1]));
                FloatVector xRe = FloatVector.fromArray(FLOATS, x, at);
                FloatVector xIm = FloatVector.fromArray(FLOATS, x, at + gap);
                reRe = re.fma(xRe, reRe);
                imIm = im.fma(xIm, imIm);
                reIm = re.fma(xIm, reIm);
                imRe = im.fma(xRe, imRe);
            }
            reRe.sub(imIm).intoArray(out, to + lane);
            reIm.add(imRe).intoArray(out, to + TILE + lane);
        }
    }
}
