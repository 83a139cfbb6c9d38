package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.scmlink.link.internal.feedback.Scheduler;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.result.Outcome;

/** Where the payload comes from. One thread reads, stops and closes it. */
public abstract class Source {
    /** The stream has ended. */
    public static final int END = -1;

    /** Nothing came for a moment; ask again. */
    public static final int IDLE = -2;

    boolean stopped;
    boolean hurried;

    /**
     * Reads up to {@code most} bytes, and notes in the header where packets end and when the oldest byte arrived, where
     * that is known.
     *
     * @return the bytes read, {@link #END} or {@link #IDLE}
     */
    public abstract int read(FrameHeader header, byte[] out, int most) throws IOException, InterruptedException;

    /** Says whether other frames wait for the next read, which must then not wait long for data. */
    public final void hurry(boolean othersWait) {
        hurried = othersWait;
    }

    /** At a limit: takes no more in, so that the stream ends after what has been. */
    public void stop() {
        stopped = true;
    }

    /** At Ctrl-C: the same, but what has already left a socket's peer is still read. */
    public void drain() {
        stop();
    }

    /** Stops for good, and returns a notice of what was left behind, if anything was. */
    public Optional<String> close() throws InterruptedException {
        return Optional.empty();
    }

    /** After the last read: a failure if the source broke off. */
    public Outcome ending() {
        return Outcome.DONE;
    }

    public Scheduler.Cargo cargo() {
        return Scheduler.Cargo.STREAM;
    }

    /** Whether this is a generator, which fills every use. */
    public final boolean isEndless() {
        return cargo() == Scheduler.Cargo.PATTERN;
    }

    public final boolean carriesPackets() {
        return cargo() == Scheduler.Cargo.DATAGRAMS;
    }

    /** Whether another program sets the pace, and data is waiting now. */
    public boolean hasArrivals() {
        return false;
    }

    /** After the close, whether this is a file that was not read to its end. */
    public boolean isCutShort() {
        return false;
    }

    /** The payload in bytes, where that is known in advance. */
    public OptionalLong length() {
        return OptionalLong.empty();
    }

    /** See {@link FileIdentity#of}. */
    public String identity() {
        return "";
    }

    /** For a timed link, which then takes its data from the feed alone. */
    public Feed feed(Feed.Plan plan) {
        return new StoredFeed(this);
    }

    /** Whether a packet may find the queue full, as its sender cannot be held back. */
    public boolean overflows() {
        return false;
    }

    /** On an untimed link, the bytes of the packets that wait, and the age of the oldest. */
    public long queueBytes() {
        return 0;
    }

    public double queueAgeSeconds() {
        return 0;
    }

    public long droppedPackets() {
        return 0;
    }
}
