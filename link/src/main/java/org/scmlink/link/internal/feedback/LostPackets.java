package org.scmlink.link.internal.feedback;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.scmlink.link.internal.frame.FrameHeader;

/**
 * The packets of a timed link that have lost a block. Both ends keep this list from the same headers, and so agree on which
 * other blocks are given up, with no message about it.
 */
public final class LostPackets {
    private final NavigableSet<Long> numbers = new TreeSet<>();

    /** Takes a block that has failed every transmission. */
    public void add(FrameHeader block) {
        if (block.firstPacket >= 0) {
            // The packets between these two lie in no other block.
            numbers.add(block.firstPacket);
            numbers.add(block.lastPacket());
        }
    }

    public boolean contains(long packet) {
        return numbers.contains(packet);
    }

    /** Whether a block holds nothing but lost packets. */
    public boolean cover(FrameHeader block) {
        return block.firstPacket >= 0
                && block.lastPacket() - block.firstPacket <= 1
                && contains(block.firstPacket)
                && contains(block.lastPacket());
    }

    public void forgetBefore(long packet) {
        while (!numbers.isEmpty() && numbers.first() < packet) {
            numbers.pollFirst();
        }
    }

    public void clear() {
        numbers.clear();
    }
}
