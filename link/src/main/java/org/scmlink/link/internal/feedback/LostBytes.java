package org.scmlink.link.internal.feedback;

import java.util.Arrays;
import java.util.TreeMap;
import org.scmlink.link.internal.frame.FrameHeader;

/** The bytes of a stream whose blocks failed every transmission, until they are cut into new blocks. */
final class LostBytes {
    private final TreeMap<Long, Piece> pieces = new TreeMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
    private record Piece(byte[] bytes, int padBits, long enteredUs, int losses) {}

    /** {@code losses} includes this one. */
    void add(FrameHeader header, byte[] payload, int losses) {
        pieces.put(
                header.payloadOffset,
                new Piece(Arrays.copyOf(payload, header.payloadBytes), header.padBits, header.enteredUs, losses));
    }

    boolean isEmpty() {
        return pieces.isEmpty();
    }

    long firstOffset() {
        return pieces.isEmpty() ? Long.MAX_VALUE : pieces.firstKey();
    }

    /** How often the oldest bytes were lost. */
    int losses() {
        return pieces.isEmpty() ? 0 : pieces.firstEntry().getValue().losses;
    }

    /** Moves the oldest run of bytes into a block, notes its place in the header, and returns its length. */
    int cut(FrameHeader header, byte[] out, int most) {
        header.payloadOffset = pieces.firstKey();
        header.enteredUs = pieces.firstEntry().getValue().enteredUs;
        int count = 0;
        for (Piece piece; count < most && (piece = pieces.remove(header.payloadOffset + count)) != null; ) {
            int taken = Math.min(most - count, piece.bytes.length);
            System.arraycopy(piece.bytes, 0, out, count, taken);
            count += taken;
            header.padBits = taken == piece.bytes.length ? piece.padBits : 0;
            if (taken < piece.bytes.length) {
                pieces.put(
                        header.payloadOffset + count,
                        new Piece(
                                Arrays.copyOfRange(piece.bytes, taken, piece.bytes.length),
                                piece.padBits,
                                piece.enteredUs,
                                piece.losses));
            }
        }
        return count;
    }
}
