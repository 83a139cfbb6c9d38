package org.scmlink.internal.code;

import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.tile.Labels;

/** Whitens the payload with a key stream addressed by byte offset, so that any content has the BER of random bits. */
public final class Scrambler {
    private final long key;

    public Scrambler(long seed, Purpose purpose) {
        key = SeedHash.of(seed, purpose);
    }

    /**
     * Scrambles or descrambles bytes that stand at {@code offset} in the stream. The array needs {@link Labels#SLACK},
     * part of which is overwritten.
     */
    public void apply(byte[] bytes, int length, long offset) {
        long counter = offset / Long.BYTES;
        int shift = (int) (offset % Long.BYTES) * Byte.SIZE;
        long current = SeedHash.at(key, counter);
        for (int position = 0; position < length; position += Long.BYTES) {
            long following = SeedHash.at(key, ++counter);
            long stream = shift == 0 ? current : (current << shift) | (following >>> -shift);
            Labels.setWord(bytes, position, Labels.word(bytes, position) ^ stream);
            current = following;
        }
    }
}
