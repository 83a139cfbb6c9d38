package org.scmlink.receiver.internal.decoder;

/** What a receiver holds of a block between its transmissions. It fits itself to the block's mode. */
public final class SoftBuffer {
    /** For each word, the summed LLR of each of its bits. */
    float[] sums = {};

    boolean[] accepted = {};

    /** Right for the accepted words. */
    byte[] payload = {};

    void fit(int words, int codeWordBits, int bytes) {
        sums = sums.length < words * codeWordBits ? new float[words * codeWordBits] : sums;
        accepted = accepted.length < words ? new boolean[words] : accepted;
        payload = payload.length < bytes ? new byte[bytes] : payload;
    }
}
