package org.scmlink.internal.code;

/** A code that needs no tuned kernels, and so brings its own encoder and decoder. All threads share it. */
public interface PlainCode extends Code {
    /** Replaces the payload at the start of an array by its {@link #codedBits}. */
    void encode(byte[] bits, int payloadBits);

    /**
     * Writes so many payload bits.
     *
     * @param hard the decided bits, packed
     * @param llrs for each of them {@code ln P(0)/P(1)}, where the code {@link #hasWords}
     */
    void decode(byte[] hard, float[] llrs, int payloadBits, byte[] payload);

    @Override
    default <T> T match(Cases<T> cases) {
        return cases.plain(this);
    }
}
