package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.air.PacketQueue;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Node;

/** Shares a queue between a thread that waits on another program, and stamps what comes, and the thread that makes frames. */
final class Arrivals {
    /** Charged for each piece of a sender that is held back, so that tiny ones are bounded too. */
    private static final int OVERHEAD_BYTES = 128;

    private final long capacityBytes;
    private final PacketQueue queue;
    private final Clock clock;

    private boolean ended;
    private boolean stopping;
    private int wantedBytes;
    private boolean readsAhead;
    private Outcome ending = Outcome.DONE;

    Arrivals(long capacityBytes, Clock clock) {
        this.capacityBytes = capacityBytes;
        this.clock = clock;
        queue = new PacketQueue(Timing.dropTail(capacityBytes), packet -> {});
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

    /** For a sender that cannot be held back: what does not fit is dropped. */
    synchronized void offer(Packet packet) {
        packet.readNs = clock.nanos();
        queue.offer(packet);
        notifyAll();
    }

    synchronized long overflowed() {
        return queue.overflowed();
    }

    synchronized long bytes() {
        return queue.bytes();
    }

    /** Of the oldest piece; 0 if there is none. */
    synchronized double ageSeconds() {
        Packet oldest = queue.peek();
        return oldest == null ? 0 : (double) (clock.nanos() - oldest.readNs) * 1e-9;
    }

    /** Takes the oldest piece whole. */
    synchronized Packet remove() {
        notifyAll();
        return queue.remove();
    }

    /** Lets the waiting thread fetch until so many bytes are waiting. */
    synchronized void topUp(int bytes) {
        readsAhead = true;
        long waiting = 0;
        for (Packet piece : queue.waiting()) {
            waiting += piece.remaining();
        }
        wantedBytes = (int) Math.max(0, bytes - waiting);
        notifyAll();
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
    synchronized List<Packet> rest() {
        return queue.waiting();
    }

    synchronized Outcome ending() {
        return ending;
    }

    /** Waits for room. */
    synchronized void put(Packet packet) throws InterruptedException {
        while (queue.bytes() + (long) OVERHEAD_BYTES * queue.count() >= capacityBytes && !stopping) {
            wait();
        }
        packet.readNs = clock.nanos();
        queue.add(packet);
        wantedBytes = readsAhead ? Math.max(0, wantedBytes - packet.size) : 0;
        notifyAll();
    }

    /** The oldest piece, once there is one or the time is up. */
    synchronized @Nullable Packet peek(Duration patience) throws InterruptedException {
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
