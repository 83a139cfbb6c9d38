package org.scmlink.link.internal.air;

import java.util.Locale;

/** What became of a packet. Each has exactly one. */
public enum Fate {
    DELIVERED,
    /** It found the queue full. */
    OVERFLOW,
    /** The discard timer or CoDel dropped it. */
    EXPIRED,
    /** One of its blocks was lost, or it failed its CRC. */
    LOST,
    /** The link ended before its fate was known. */
    CUT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
