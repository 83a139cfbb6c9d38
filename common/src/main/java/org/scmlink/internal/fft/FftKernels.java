package org.scmlink.internal.fft;

import org.scmlink.internal.tile.Tiles;

/** The loops of {@link Fft}. Every array starts at the origin of tiles, and a run is whole vectors. */
interface FftKernels {
    /** The rows of the table. */
    int SIDE = 16;

    int HALF = SIDE / 2;

    /** Row t holds, for each output k, cos(2πtk/16) up to t = 8, and sin(2π(16 − t)k/16) from there on. */
    static float[] basis() {
        float[] basis = Tiles.allocateFloats(SIDE * SIDE);
        for (int at = 0; at < SIDE * SIDE; at++) {
            int row = at / SIDE;
            double angle = 2 * Math.PI * (row * (at % HALF) % SIDE) / SIDE;
            int sign = at % SIDE >= HALF && row % 2 == 1 ? -1 : 1;
            basis[Tiles.at(at)] = (float) (sign * (row <= HALF ? StrictMath.cos(angle) : -StrictMath.sin(angle)));
        }
        return basis;
    }

    /**
     * Puts the sum of rows t and 16 − t into row t, and −j times their difference into row 16 − t. The transform of a column
     * then needs only real factors. Rows 0 and 8 stay as they are.
     *
     * @param stride the length of a row of the output, a multiple of 16
     */
    void fold(float[] re, float[] im, int columns, float[] outRe, float[] outIm, int stride);

    /** Multiplies each folded column by {@link #basis}, which gives 16 floats in a row. The even and the odd rows are summed
     * apart, as outputs k and k + 8 differ only in the sign of the odd ones. It may do up to three columns more. */
    void sumColumns(float[] re, float[] im, int stride, float[] outRe, float[] outIm, int columns);

    /**
     * Input j of group g is run {@code g + j · groups}, and its output k is run {@code 4g + k}.
     *
     * @param factors the twiddle of each output
     */
    void radix4(float[] re, float[] im, float[] outRe, float[] outIm, int groups, int run, float[] factors);

    /** The sum and the difference of two runs. */
    void lastRadix2(float[] in, float[] out, int run);

    /** Like {@link #radix4} for any radix, with a factor for each input of each output. */
    void anyRadix(
            float[] re, float[] im, float[] outRe, float[] outIm, int radix, int groups, int run, float[] factors);

    /** In place. It may go on to the end of the last vector. */
    void multiply(float[] re, float[] im, float[] factorRe, float[] factorIm, int count);
}
