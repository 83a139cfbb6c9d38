package org.scmlink.receiver.internal.decoder;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.tile.Labels;

/**
 * HARQ's soft combining, for transport blocks that may be sent again. It accepts a word by its checks and its CRC alone, and adds up the LLRs of the
 * words that are still missing. The caller owns the soft buffers. Not thread-safe.
 */
public final class SoftCombiner implements Decoder {
    private final LdpcCode code;
    private final Kernel kernel;
    private final LdpcDecoder first;
    private final int[][] rateMatching = new int[LdpcCode.VERSIONS][0];

    /** It has all rows of the graph, and is made when a block first fails. */
    private @Nullable LdpcDecoder later;

    public SoftCombiner(LdpcCode code, int mostBits, Kernel kernel) {
        this.code = code;
        this.kernel = kernel;
        first = new LdpcDecoder(code, code.words(mostBits), kernel);
    }

    @Override
    public Optional<SoftCombiner> combiner() {
        return Optional.of(this);
    }

    /** For a first transmission. */
    @Override
    public int decode(byte[] hard, float[] llrs, int bits, byte[] payload) {
        return first.decode(hard, llrs, bits, payload);
    }

    /** Whether the first transmission that was just decoded is whole. */
    public boolean crcPassed(int bits) {
        for (int word = 0; word < code.words(bits); word++) {
            if (!first.isAccepted(word)) {
                return false;
            }
        }
        return true;
    }

    /** Starts a buffer with the first transmission that was just decoded. */
    public void keep(float[] llrs, int bits, byte[] payload, SoftBuffer buffer) {
        int size = later().codeWordBits();
        buffer.fit(code.words(bits), size, payload.length);
        System.arraycopy(payload, 0, buffer.payload, 0, payload.length);
        for (int word = 0; word < code.words(bits); word++) {
            buffer.accepted[word] = first.isAccepted(word);
            if (!buffer.accepted[word]) {
                Arrays.fill(buffer.sums, word * size, (word + 1) * size, 0);
                add(llrs, word, 0, buffer);
            }
        }
    }

    /** Adds a later transmission, and returns whether the block is now whole. */
    public boolean combine(float[] llrs, int bits, int version, SoftBuffer buffer, byte[] payload) {
        boolean whole = true;
        for (int word = 0; word < code.words(bits); word++) {
            if (!buffer.accepted[word]) {
                add(llrs, word, version, buffer);
                buffer.accepted[word] =
                        later().decodeSums(buffer.sums, word * later().codeWordBits(), buffer.payload, word);
                whole &= buffer.accepted[word];
            }
        }
        System.arraycopy(buffer.payload, 0, payload, 0, Labels.bytes(bits));
        return whole;
    }

    private void add(float[] llrs, int word, int version, SoftBuffer buffer) {
        rateMatching[version] = rateMatching[version].length == 0 ? code.rateMatching(version) : rateMatching[version];
        int[] own = rateMatching[version];
        for (int sent = 0, from = word * own.length, to = word * later().codeWordBits(); sent < own.length; sent++) {
            buffer.sums[to + own[sent]] += llrs[from + sent];
        }
    }

    private LdpcDecoder later() {
        if (later == null) {
            later = new LdpcDecoder(code, 1, code.graph().rows(), kernel);
        }
        return later;
    }
}
