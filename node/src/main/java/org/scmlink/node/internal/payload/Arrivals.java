package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Node;

/** Shares a queue between a thread that waits on another program, and stamps what comes, and the thread that makes frames. */
final class Arrivals {
    private final PacketQueue queue;
    private final Clock clock;

    private boolean ended;
    private boolean stopping;
    private int wantedBytes;
    private Outcome ending = Outcome.DONE;

    Arrivals(int capacityBytes, Clock clock) {
        this.clock = clock;
        queue = new PacketQueue(capacityBytes);
    }

    /** Runs the waiting thread. When it returns or fails, the stream ends. */
    void pump(String name, Node.Work work) {
        Node.daemon("source", () -> {
                    try {
                        work.run();
                        end(Outcome.DONE);
                    } catch (InputException unusable) {
                        end(Outcome.of(unusable));
                    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
                        end(Outcome.failed("cannot read the source " + name + ": " + Causes.of(e)));
                    }
                })
                .start();
    }

    synchronized void end(Outcome how) {
        ending = ended ? ending : how;
        ended = true;
        notifyAll();
    }

    /** Holds the waiting thread back no longer, so that it can return. */
    synchronized void stop() {
        stopping = true;
        notifyAll();
    }

    synchronized boolean isStopping() {
        return stopping;
    }

    /** Returns false if the queue is full. */
    synchronized boolean offer(byte[] bytes, int padBits) {
        if (queue.isFull() && !stopping) {
            return false;
        }
        queue.add(new PacketQueue.Piece(bytes, padBits, clock.epochMicros()));

        wantedBytes = 0;
        notifyAll();
        return true;
    }

    /** Lets the waiting thread fetch up to so many bytes, unless some are waiting already. */
    synchronized void want(int bytes) {
        wantedBytes = isEmpty() ? bytes : 0;
        notifyAll();
    }

    /** Waits until bytes are wanted, or the stream is to stop, and returns how many may be fetched. */
    synchronized int awaitWanted() throws InterruptedException {
        while (wantedBytes == 0 && !stopping) {
            wait();
        }
        return stopping ? Integer.MAX_VALUE : wantedBytes;
    }

    synchronized void awaitEnd() throws InterruptedException {
        while (!ended) {
            wait();
        }
    }

    /** The pieces that are still waiting, wholly or in part. */
    synchronized List<PacketQueue.Piece> rest() {
        return queue.waiting();
    }

    synchronized Outcome ending() {
        return ending;
    }

    synchronized void put(byte[] bytes, int padBits) throws InterruptedException {
        while (!offer(bytes, padBits)) {
            wait();
        }
    }

    /** The oldest piece, once there is one or the time is up. */
    synchronized PacketQueue.@Nullable Piece peek(Duration patience) throws InterruptedException {
        long deadline = clock.nanos() + patience.toNanos();
        for (long left = patience.toNanos(); isEmpty() && !ended && left > 0; left = deadline - clock.nanos()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return queue.peek();
    }

    /** Moves bytes out of the oldest piece, and returns how many. */
    synchronized int take(byte[] out, int from, int to) {
        notifyAll();
        return queue.take(out, from, to);
    }

    synchronized boolean isEmpty() {
        return queue.peek() == null;
    }

    /** What a read that found nothing returns. */
    synchronized int endOrIdle() {
        return ended && isEmpty() ? Source.END : Source.IDLE;
    }
}
