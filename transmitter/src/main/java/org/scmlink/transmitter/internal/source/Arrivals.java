package org.scmlink.transmitter.internal.source;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Causes;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.Traffic;

/** A bounded queue between a thread that waits on another program and the thread that makes frames. */
final class Arrivals {
    /** Charged for each piece, so that tiny ones are bounded too. */
    private static final int OVERHEAD_BYTES = 128;

    private final int capacityBytes;
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private long heldBytes;
    private boolean ended;
    private @Nullable IOException failure;

    /** Some bytes and when they came. */
    static final class Piece {
        final byte[] bytes;
        final long arrivedUs = Traffic.nowUs();
        private int taken;

        private Piece(byte[] bytes) {
            this.bytes = bytes;
        }

        int remaining() {
            return bytes.length - taken;
        }
    }

    Arrivals(int capacityBytes) {
        this.capacityBytes = capacityBytes;
    }

    /** Runs the waiting thread. When it returns or fails, the stream ends. */
    void pump(String name, Node.Work work) {
        Node.daemon("source", () -> {
                    try {
                        work.run();
                        end(null);
                    } catch (IOException | InterruptedException | RuntimeException e) {
                        end(new IOException("cannot read the source " + name + ": " + Causes.of(e), e));
                    }
                })
                .start();
    }

    synchronized void end(@Nullable IOException cause) {
        failure = ended ? failure : cause;
        ended = true;
        notifyAll();
    }

    /** Returns false if the queue is full. */
    synchronized boolean offer(byte[] bytes) {
        if (heldBytes >= capacityBytes) {
            return false;
        }
        if (!ended) {
            pieces.add(new Piece(bytes));
            heldBytes += bytes.length + OVERHEAD_BYTES;
            notifyAll();
        }
        return true;
    }

    synchronized void put(byte[] bytes) throws InterruptedException {
        while (!offer(bytes)) {
            wait();
        }
    }

    /** The oldest piece, once there is one or the time is up. */
    synchronized @Nullable Piece peek(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long left = patience.toNanos();
                pieces.isEmpty() && !ended && left > 0;
                left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return pieces.peek();
    }

    /** Moves bytes out of the oldest piece, and returns how many. */
    synchronized int take(byte[] out, int from, int to) {
        Piece piece = pieces.element();
        int count = Math.min(piece.remaining(), to - from);
        System.arraycopy(piece.bytes, piece.taken, out, from, count);
        piece.taken += count;
        if (piece.remaining() == 0) {
            heldBytes -= pieces.remove().bytes.length + OVERHEAD_BYTES;
            notifyAll();
        }
        return count;
    }

    synchronized boolean isEmpty() {
        return pieces.isEmpty();
    }

    /** What a read that found nothing returns. */
    synchronized int endOrIdle() throws IOException {
        if (!ended || !pieces.isEmpty()) {
            return Source.IDLE;
        }
        if (failure != null) {
            throw failure;
        }
        return Source.END;
    }
}
