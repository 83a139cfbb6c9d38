package org.scmlink.internal.random;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.scmlink.internal.kernel.Species.FLOATS;
import static org.scmlink.internal.kernel.Species.INTS;
import static org.scmlink.internal.kernel.Species.WIDTH;
import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The Vector API twin of {@link ScalarRandomKernels}, which explains the arithmetic. */
final class VectorRandomKernels implements RandomKernels {
    private static final int[] LANE_OFFSETS =
            IntStream.range(0, GENERATORS).map(lane -> lane * GOLDEN).toArray();

    @Override
    public void seed(int[] state, int word, int key) {
        for (int lane = 0; lane < GENERATORS; lane += WIDTH) {
            IntVector z = IntVector.fromArray(INTS, LANE_OFFSETS, lane).add(key);
            z = z.lanewise(XOR, z.lanewise(LSHR, 16)).mul(MIX_1);
            z = z.lanewise(XOR, z.lanewise(LSHR, 13)).mul(MIX_2);
            z.lanewise(XOR, z.lanewise(LSHR, 16)).intoArray(state, word * GENERATORS + lane);
        }
    }

    @Override
    public void powersAndAngles(int[] state, float meanPower, float[] out, int offset, int streams) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            drawLanes(state, lane, out, offset + lane, streams * TILE);
        }
        // Apart from the generators, as one loop would need more registers than AVX2 has.
        toPowers(out, offset, streams, -meanPower);
    }

    private static void drawLanes(int[] state, int lane, float[] out, int offset, int count) {
        IntVector a = IntVector.fromArray(INTS, state, lane);
        IntVector b = IntVector.fromArray(INTS, state, GENERATORS + lane);
        IntVector c = IntVector.fromArray(INTS, state, 2 * GENERATORS + lane);
        IntVector d = IntVector.fromArray(INTS, state, 3 * GENERATORS + lane);
        IntVector e = IntVector.fromArray(INTS, state, LANES + lane);
        IntVector f = IntVector.fromArray(INTS, state, GENERATORS + LANES + lane);
        IntVector g = IntVector.fromArray(INTS, state, 2 * GENERATORS + LANES + lane);
        IntVector h = IntVector.fromArray(INTS, state, 3 * GENERATORS + LANES + lane);
        for (int i = 0; i < count; i += LANES) {
            IntVector coarse = a.add(d);
            IntVector shifted = b.lanewise(LSHL, 9);
            c = c.lanewise(XOR, a);
            d = d.lanewise(XOR, b);
            b = b.lanewise(XOR, c);
            a = a.lanewise(XOR, d);
            c = c.lanewise(XOR, shifted);
            d = d.lanewise(LSHL, 11).or(d.lanewise(LSHR, 21));

            IntVector angle = e.add(h);
            shifted = f.lanewise(LSHL, 9);
            g = g.lanewise(XOR, e);
            h = h.lanewise(XOR, f);
            f = f.lanewise(XOR, g);
            e = e.lanewise(XOR, h);
            g = g.lanewise(XOR, shifted);
            h = h.lanewise(LSHL, 11).or(h.lanewise(LSHR, 21));

            int at = offset + i + (i & -TILE);
            ((FloatVector) angle.mul(GOLDEN).convert(I2F, 0))
                    .mul(0x1p-64f)
                    .add(((FloatVector) coarse.convert(I2F, 0)).mul(0x1p-32f))
                    .intoArray(out, at);
            ((FloatVector) angle.convert(I2F, 0)).mul(0x1p-31f).intoArray(out, at + TILE);
        }
        a.intoArray(state, lane);
        b.intoArray(state, GENERATORS + lane);
        c.intoArray(state, 2 * GENERATORS + lane);
        d.intoArray(state, 3 * GENERATORS + lane);
        e.intoArray(state, LANES + lane);
        f.intoArray(state, GENERATORS + LANES + lane);
        g.intoArray(state, 2 * GENERATORS + LANES + lane);
        h.intoArray(state, 3 * GENERATORS + LANES + lane);
    }

    private static void toPowers(float[] steps, int offset, int streams, float scale) {
        for (int i = 0; i < streams * TILE; i += WIDTH) {
            int at = offset + i + (i & -TILE);
            FloatVector step = FloatVector.fromArray(FLOATS, steps, at);
            FloatVector end =
                    step.reinterpretAsInts().lanewise(ASHR, 31).and(ONE_BITS).reinterpretAsFloats();
            FloatVector uniform = end.add(step);
            IntVector raw = uniform.reinterpretAsInts();
            IntVector exponent = raw.sub(SQRT_HALF_BITS).and(EXPONENT_MASK);
            FloatVector excess = raw.sub(exponent).reinterpretAsFloats().sub(1).add(step.sub(uniform.sub(end)));
            FloatVector s = excess.div(excess.add(2));
            FloatVector s2 = s.mul(s);
            FloatVector series =
                    s2.mul(LOG_5 * scale).add(LOG_3 * scale).mul(s2).add(LOG_1 * scale);
            series.mul(s)
                    .add(((FloatVector) exponent.convert(I2F, 0)).mul(LN_2 * 0x1p-23f * scale))
                    .intoArray(steps, at);
        }
    }

    @Override
    public void toCartesian(float[] samples, int offset, int streams) {
        for (int i = 0; i < streams * TILE; i += WIDTH) {
            int at = offset + i + (i & -TILE);
            FloatVector radius = FloatVector.fromArray(FLOATS, samples, at).sqrt();
            FloatVector x = FloatVector.fromArray(FLOATS, samples, at + TILE);
            FloatVector x2 = x.mul(x);
            FloatVector cos =
                    x2.mul(COS_6).add(COS_4).mul(x2).add(COS_2).mul(x2).add(COS_0);
            FloatVector sin = x2.mul(SIN_7)
                    .add(SIN_5)
                    .mul(x2)
                    .add(SIN_3)
                    .mul(x2)
                    .add(SIN_1)
                    .mul(x);
            FloatVector scaled = sin.mul(radius);
            radius.sub(sin.mul(scaled)).intoArray(samples, at);
            cos.mul(scaled).intoArray(samples, at + TILE);
        }
    }

    @Override
    public void logOfBase(float[] normal, float slope, float[] out, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            IntVector raw = FloatVector.fromArray(FLOATS, normal, i)
                    .mul(slope)
                    .add(1)
                    .abs()
                    .reinterpretAsInts();
            IntVector exponent = raw.sub(SQRT_HALF_BITS).and(EXPONENT_MASK);
            FloatVector excess = raw.sub(exponent).reinterpretAsFloats().sub(1);
            FloatVector s = excess.div(excess.add(2));
            FloatVector s2 = s.mul(s);
            FloatVector series = s2.mul(LOG_5).add(LOG_3).mul(s2).add(LOG_1);
            series.mul(s)
                    .add(((FloatVector) exponent.convert(I2F, 0)).mul(LN_2 * 0x1p-23f))
                    .intoArray(out, i);
        }
    }

    @Override
    public void gammaTest(float[] normal, float[] logOfBase, float[] powers, float slope, float d, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            FloatVector x = FloatVector.fromArray(FLOATS, normal, i);
            FloatVector base = x.mul(slope).add(1);
            FloatVector cube = base.mul(base).mul(base);
            FloatVector slack = x.mul(x).mul(0.5f).add(FloatVector.fromArray(FLOATS, powers, i + (i & -TILE)));
            FloatVector margin = FloatVector.fromArray(FLOATS, logOfBase, i)
                    .mul(3)
                    .add(FloatVector.broadcast(FLOATS, 1).sub(cube))
                    .mul(d)
                    .add(slack);
            cube.mul(d)
                    .blend(-1f, margin.compare(VectorOperators.LE, 0f))
                    .blend(-1f, base.compare(VectorOperators.LE, 0f))
                    .intoArray(normal, i);
        }
    }

    @Override
    public void decay(float[] values, int offset, float[] powers, float rate, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            FloatVector halvings = FloatVector.fromArray(FLOATS, powers, i + (i & -TILE))
                    .mul(rate / LN_2)
                    .min(80);
            FloatVector rounded = halvings.add(ROUNDER);
            FloatVector x = rounded.sub(ROUNDER).sub(halvings).mul(LN_2);
            FloatVector exp = x.mul(1f / 720)
                    .add(1f / 120)
                    .mul(x)
                    .add(1f / 24)
                    .mul(x)
                    .add(1f / 6)
                    .mul(x)
                    .add(0.5f)
                    .mul(x)
                    .add(1)
                    .mul(x)
                    .add(1);
            FloatVector factor = exp.reinterpretAsInts()
                    .sub(rounded.reinterpretAsInts().lanewise(LSHL, 23))
                    .reinterpretAsFloats();
            FloatVector.fromArray(FLOATS, values, offset + i).mul(factor).intoArray(values, offset + i);
        }
    }

    @Override
    public void root(float[] values, float scale, float[] out, int offset, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            FloatVector.fromArray(FLOATS, values, i).mul(scale).sqrt().intoArray(out, offset + i);
        }
    }
}
