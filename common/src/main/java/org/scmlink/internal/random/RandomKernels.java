package org.scmlink.internal.random;

/** The loops behind {@link Sampler}. Counts are multiples of 64; streams are laid out as in {@link Tiles}. */
interface RandomKernels {
    /** Samples drawn side by side. Fixed, so that the stream does not depend on the vector width. */
    int LANES = 16;

    /** Each lane has one generator for powers and one for angles, so that their steps overlap. */
    int GENERATORS = 2 * LANES;

    int GOLDEN = 0x9e3779b9;
    int MIX_1 = 0x85ebca6b;
    int MIX_2 = 0xc2b2ae35;

    int ONE_BITS = 0x3f800000;
    int SQRT_HALF_BITS = 0x3f3504f3;
    int EXPONENT_MASK = 0xff800000;
    float LN_2 = 0.6931472f;

    /** Adding this leaves a small number's nearest integer in the low bits of the sum. */
    float ROUNDER = 0x1.8p23f;

    // A Chebyshev fit of ln((1 + s) / (1 - s)) for |s| < 0.172, good to 2e-7 of its value.
    float LOG_1 = 2.0000002f;
    float LOG_3 = 0.66652226f;
    float LOG_5 = 0.4129619f;

    // Chebyshev fits of √2 sin(πx/2) and √2 cos(πx/2) on [-1, 1]; the samples lie within 2e-5 of their circle.
    float SIN_1 = 2.2214398f;
    float SIN_3 = -0.91347706f;
    float SIN_5 = 0.112430446f;
    float SIN_7 = -0.006181245f;
    float COS_0 = 1.414204f;
    float COS_2 = -1.7444093f;
    float COS_4 = 0.35719925f;
    float COS_6 = -0.027003342f;

    /** Sets one of the four state words of every generator from 32 bits of key. */
    void seed(int[] state, int word, int key);

    /**
     * Advances the generators, which are xoshiro128+, and writes an exponential power of the given mean to each stream's real row
     * and a uniform angle, in half turns, to its imaginary row. The uniform behind a power has 64 bits and keeps its
     * precision at both ends, so neither the noise tail nor deep fades are cut off.
     */
    void powersAndAngles(int[] state, float meanPower, float[] out, int offset, int streams);

    /** Turns powers and angles into real and imaginary parts. */
    void toCartesian(float[] samples, int offset, int streams);

    /** {@code out = ln |1 + slope · normal|}, for Marsaglia and Tsang's test. */
    void logOfBase(float[] normal, float slope, float[] out, int count);

    /** Replaces each normal by a Gamma(d + 1/3) sample, or by -1 where Marsaglia and Tsang's test rejects it. */
    void gammaTest(float[] normal, float[] logOfBase, float[] powers, float slope, float d, int count);

    /** {@code values *= exp(-rate · power)}. */
    void decay(float[] values, int offset, float[] powers, float rate, int count);

    /** {@code out = sqrt(scale · values)}. */
    void root(float[] values, float scale, float[] out, int offset, int count);
}
