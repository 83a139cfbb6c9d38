package org.scmlink.node.internal.payload;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A drop-tail queue of stamped arrivals. It knows no clock and no thread, so the same arrivals meet the same fates. */
final class PacketQueue {
    /** Charged for each piece, so that tiny ones are bounded too. */
    private static final int OVERHEAD_BYTES = 128;

    private final int capacityBytes;
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private long heldBytes;

    /** Some bytes and when they came. */
    static final class Piece {
        final byte[] bytes;
        final int padBits;
        final long arrivedUs;
        private int taken;

        Piece(byte[] bytes, int padBits, long arrivedUs) {
            this.arrivedUs = arrivedUs;
            this.padBits = padBits;
            this.bytes = bytes;
        }

        int remaining() {
            return bytes.length - taken;
        }
    }

    PacketQueue(int capacityBytes) {
        this.capacityBytes = capacityBytes;
    }

    boolean isFull() {
        return heldBytes >= capacityBytes;
    }

    void add(Piece piece) {
        pieces.add(piece);
        heldBytes += piece.bytes.length + OVERHEAD_BYTES;
    }

    @Nullable
    Piece peek() {
        return pieces.peek();
    }

    /** Moves bytes out of the oldest piece, and returns how many. */
    int take(byte[] out, int from, int to) {
        Piece piece = pieces.element();
        int count = Math.min(piece.remaining(), to - from);
        System.arraycopy(piece.bytes, piece.taken, out, from, count);
        piece.taken += count;
        if (piece.remaining() == 0) {
            heldBytes -= pieces.remove().bytes.length + OVERHEAD_BYTES;
        }
        return count;
    }

    /** The pieces that are still waiting, wholly or in part. */
    List<Piece> waiting() {
        return List.copyOf(pieces);
    }
}
