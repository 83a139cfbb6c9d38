package org.scmlink.internal.fft;

import static org.scmlink.internal.tile.Tiles.ORIGIN;

/** The loops of {@link Fft}. Every array starts at the origin of tiles, and a run is whole vectors. */
interface FftKernels {
    int lanes();

    /**
     * Input j of group g is run {@code g + j · groups}, and its output k is run {@code 4g + k}.
     *
     * @param factors the twiddle of each output
     */
    void radix4(float[] re, float[] im, float[] outRe, float[] outIm, int groups, int run, float[] factors);

    /** The same for any radix, with a factor for each input of each output. */
    void anyRadix(
            float[] re, float[] im, float[] outRe, float[] outIm, int radix, int groups, int run, float[] factors);

    /** In place. It may go on to the end of the last vector. */
    void multiply(float[] re, float[] im, float[] factorRe, float[] factorIm, int count);

    default void transpose(float[] in, int rows, int rowFloats, float[] out, int columns, int columnFloats) {
        for (int column = 0; column < columns; column++) {
            int to = ORIGIN + column * columnFloats;
            for (int row = 0, from = ORIGIN + column; row < rows; row++, from += rowFloats) {
                out[to + row] = in[from];
            }
        }
    }
}
