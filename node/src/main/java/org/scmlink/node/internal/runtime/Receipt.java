package org.scmlink.node.internal.runtime;

import java.util.List;

/**
 * What the receiver of a timed link tells the transmitter of a frame, for its logs. Unlike a report, it changes nothing on the air.
 *
 * @param isIntact whether the block passed its CRC, or where it has none, whether it arrived with no error
 * @param settled the number of the first packet whose fate is still open after this frame
 * @param lost the numbers of the packets that this frame showed to be lost; the others before {@code settled} were delivered
 */
public record Receipt(long index, boolean isIntact, long firstPacket, long settled, List<Long> lost) {
    /** The receipts of some frames in a row. */
    public record Batch(List<Receipt> receipts) {}
}
