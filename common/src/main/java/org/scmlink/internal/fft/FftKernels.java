package org.scmlink.internal.fft;

/** The loops of {@link Fft}. Every array starts at the origin of tiles, and a run is whole vectors. */
interface FftKernels {
    int lanes();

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

    /** It may spoil {@code in}, and fill the padding of {@code out}. Both have room for whole vectors of rows. */
    void transpose(float[] in, int rows, int rowFloats, float[] out, int columns, int columnFloats);
}
