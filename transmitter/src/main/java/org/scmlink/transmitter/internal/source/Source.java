package org.scmlink.transmitter.internal.source;

import java.io.IOException;
import java.util.OptionalLong;
import org.scmlink.internal.signal.FrameHeader;

/** Where the payload comes from. One thread reads; any may call {@link #stop}. */
public abstract class Source {
    /** The stream has ended. */
    public static final int END = -1;

    /** Nothing came for a moment; ask again. */
    public static final int IDLE = -2;

    volatile boolean stopped;

    /**
     * Reads up to {@code most} bytes, and notes in the header where packets end and when the oldest byte arrived, where
     * that is known.
     *
     * @return the bytes read, {@link #END} or {@link #IDLE}
     */
    public abstract int read(FrameHeader header, byte[] out, int most) throws IOException, InterruptedException;

    /** Ends the stream after what has already been taken in. */
    public void stop() {
        stopped = true;
    }

    /** Whether this is a generator, which fills every use. */
    public boolean isEndless() {
        return false;
    }

    public boolean carriesPackets() {
        return false;
    }

    /** Whether another program sets the pace, and data is waiting now. */
    public boolean hasArrivals() {
        return false;
    }

    public OptionalLong length() {
        return OptionalLong.empty();
    }

    /** See {@link PayloadAddress#identity}. */
    public String identity() {
        return "";
    }

    public long droppedPackets() {
        return 0;
    }
}
