package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.scmlink.link.internal.air.Packet;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.runtime.Node;

/** A source as a timed link sees it: data that arrives at some air time. The thread that makes frames uses it. */
public interface Feed {
    /**
     * What a feed must know of its link.
     *
     * @param originNs in real time, when the air time was 0 by the machine's clock
     * @param blockBytes the most that any block holds
     * @param poll is run while the feed waits, and may end it
     */
    record Plan(
            Timing timing,
            boolean isRealTime,
            LongSupplier originNs,
            int blockBytes,
            Observer observer,
            Node.Work poll) {}

    /** Hears of each packet as it arrives, and as it begins to be sent. */
    interface Observer {
        void arrived(Packet packet);

        void began(Packet packet);
    }

    /** Waits for what starts the air clock, if anything does. */
    default void awaitStart() throws IOException, InterruptedException {}

    /** Takes in what has arrived by the start of a frame, and returns whether data waits. */
    boolean advance(long nowNs, LongPredicate isLost) throws IOException, InterruptedException;

    /** Moves data that waits into a block, and returns its length, or {@link Source#IDLE} if a pipe kept the link waiting. */
    int fill(FrameHeader header, byte[] out, int most, long nowNs) throws IOException, InterruptedException;

    /** The air time before which no more data arrives. In real time it waits for data, but not beyond an air time. */
    long awaitArrival(long untilNs) throws InterruptedException;

    /** Whether no data waits, and none will come. */
    boolean hasEnded();

    /** Takes in nothing that arrives from an air time on. */
    void endAt(long nanos);

    /** At Ctrl-C: the same, but what has already left a socket's peer still comes in. */
    void drain(long nanos);

    /** Cuts off what still waits, and returns a notice of what was left behind. */
    Optional<String> close() throws InterruptedException;

    /** Any thread may ask. */
    default Backlog backlog() {
        return Backlog.NONE;
    }

    /** The state of the queue at the last frame's start. */
    record Backlog(long bytes, long ageNs, long overflowed, long expired, long cut) {
        public static final Backlog NONE = new Backlog(0, 0, 0, 0, 0);
    }

    /** The time stamp of the air time 0, if the source has one. */
    default OptionalLong stampOriginNs() {
        return OptionalLong.empty();
    }
}
