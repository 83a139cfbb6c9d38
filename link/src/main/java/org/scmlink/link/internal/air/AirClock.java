package org.scmlink.link.internal.air;

import org.scmlink.internal.frame.FrameLayout;

/** Frame n is on the air from nT to (n + 1)T, whether or not it carries anything. Times are whole nanoseconds. */
public record AirClock(int frameUses, double frameNanos) {
    public static final long NEVER = Long.MAX_VALUE;

    /** No run comes near it, and sums of such times still fit a long. */
    private static final long LATEST = 1L << 61;

    public static AirClock of(FrameLayout layout, double sampleRate) {
        return new AirClock(
                layout.frameUses(), 1e9 * (double) layout.waveform().samples(layout.frameUses()) / sampleRate);
    }

    public static long nanos(double seconds) {
        return seconds * 1e9 >= (double) LATEST ? NEVER : Math.round(seconds * 1e9);
    }

    /** The number of the frame that holds a use. */
    public long frameOf(long use) {
        return use / frameUses;
    }

    public long startNs(long use) {
        return Math.round((double) frameOf(use) * frameNanos);
    }

    public long endNs(long use) {
        return startNs(use + frameUses);
    }

    /** The first use of the first frame that starts at or after a time. */
    public long useAt(long nanos) {
        if (nanos >= LATEST || (double) nanos / frameNanos * frameUses >= (double) LATEST) {
            return NEVER;
        }
        long use = Math.max(0, (long) ((double) nanos / frameNanos) - 1) * frameUses;
        while (startNs(use) < nanos) {
            use += frameUses;
        }
        return use;
    }
}
