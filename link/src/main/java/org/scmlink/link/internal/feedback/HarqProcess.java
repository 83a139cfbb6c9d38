package org.scmlink.link.internal.feedback;

import org.scmlink.link.internal.frame.FrameHeader;

/** One of the D stop-and-wait processes that take turns. It keeps its transport block until that has passed or is lost. */
final class HarqProcess {
    final FrameHeader header = new FrameHeader();
    final byte[] payload;
    boolean isOpen;

    /** Whether it sent a frame on its last turn, whose report is still to be heard. */
    boolean isAwaited;

    /** How many reports the mode of that frame had to look ahead. */
    int reportsAhead;

    /** How often these bytes were lost in earlier blocks. */
    int losses;

    HarqProcess(int capacity) {
        payload = new byte[capacity];
    }
}
