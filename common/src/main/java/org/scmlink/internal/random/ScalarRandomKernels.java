package org.scmlink.internal.random;

import static org.scmlink.internal.tile.Tiles.TILE;

/** The plain twin of {@link VectorRandomKernels}, which it matches to the bit. */
final class ScalarRandomKernels implements RandomKernels {
    @Override
    public void seed(int[] state, int word, int key) {
        for (int lane = 0; lane < GENERATORS; lane++) {
            int z = lane * GOLDEN + key;
            z = (z ^ (z >>> 16)) * MIX_1;
            z = (z ^ (z >>> 13)) * MIX_2;
            state[word * GENERATORS + lane] = z ^ (z >>> 16);
        }
    }

    @Override
    public void powersAndAngles(int[] state, float meanPower, float[] out, int offset, int streams) {
        for (int i = 0; i < streams * TILE; i++) {
            int coarse = next(state, i % LANES);
            int angle = next(state, LANES + i % LANES);
            // A signed step from 0 or from 1, as floats are finest near zero. The scrambled angle supplies the low
            // bits.
            float step = (float) (angle * GOLDEN) * 0x1p-64f + (float) coarse * 0x1p-32f;
            float end = Float.intBitsToFloat((Float.floatToRawIntBits(step) >> 31) & ONE_BITS);
            float uniform = end + step;
            int at = offset + i + (i & -TILE);
            out[at] = scaledLog(uniform, step - (uniform - end), -meanPower);
            out[at + TILE] = (float) angle * 0x1p-31f;
        }
    }

    private static int next(int[] state, int lane) {
        int a = state[lane];
        int b = state[GENERATORS + lane];
        int c = state[2 * GENERATORS + lane];
        int d = state[3 * GENERATORS + lane];
        state[lane] = a ^ d ^ b;
        state[GENERATORS + lane] = b ^ c ^ a;
        state[2 * GENERATORS + lane] = c ^ a ^ (b << 9);
        state[3 * GENERATORS + lane] = Integer.rotateLeft(d ^ b, 11);
        return a + d;
    }

    /** {@code scale · ln(value + lost)}, where {@code lost} is what rounding took from a value near 1. */
    private static float scaledLog(float value, float lost, float scale) {
        int raw = Float.floatToRawIntBits(value);
        int exponent = (raw - SQRT_HALF_BITS) & EXPONENT_MASK;
        float excess = Float.intBitsToFloat(raw - exponent) - 1 + lost;
        float s = excess / (excess + 2);
        float s2 = s * s;
        float series = (s2 * (LOG_5 * scale) + LOG_3 * scale) * s2 + LOG_1 * scale;
        return series * s + (float) exponent * (LN_2 * 0x1p-23f * scale);
    }

    @Override
    public void toCartesian(float[] samples, int offset, int streams) {
        for (int i = 0; i < streams * TILE; i++) {
            int at = offset + i + (i & -TILE);
            float radius = (float) Math.sqrt(samples[at]);
            float x = samples[at + TILE];
            float x2 = x * x;
            // Half the angle needs only short polynomials, and the double-angle formulas give the rest.
            float cos = ((x2 * COS_6 + COS_4) * x2 + COS_2) * x2 + COS_0;
            float sin = (((x2 * SIN_7 + SIN_5) * x2 + SIN_3) * x2 + SIN_1) * x;
            float scaled = sin * radius;
            samples[at] = radius - sin * scaled;
            samples[at + TILE] = cos * scaled;
        }
    }

    @Override
    public void logOfBase(float[] normal, float slope, float[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = scaledLog(Math.abs(normal[i] * slope + 1), 0, 1);
        }
    }

    @Override
    public void gammaTest(float[] normal, float[] logOfBase, float[] powers, float slope, float d, int count) {
        for (int i = 0; i < count; i++) {
            float x = normal[i];
            float base = x * slope + 1;
            float cube = base * base * base;
            float margin = (logOfBase[i] * 3 + (1 - cube)) * d + (x * x * 0.5f + powers[i + (i & -TILE)]);
            normal[i] = margin <= 0 || base <= 0 ? -1 : cube * d;
        }
    }

    @Override
    public void decay(float[] values, int offset, float[] powers, float rate, int count) {
        for (int i = 0; i < count; i++) {
            float halvings = Math.min(powers[i + (i & -TILE)] * (rate / LN_2), 80);
            float rounded = halvings + ROUNDER;
            float x = (rounded - ROUNDER - halvings) * LN_2;
            float exp = (((((x * (1f / 720) + 1f / 120) * x + 1f / 24) * x + 1f / 6) * x + 0.5f) * x + 1) * x + 1;
            values[offset + i] *=
                    Float.intBitsToFloat(Float.floatToRawIntBits(exp) - (Float.floatToRawIntBits(rounded) << 23));
        }
    }

    @Override
    public void root(float[] values, float scale, float[] out, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = (float) Math.sqrt(values[i] * scale);
        }
    }
}
