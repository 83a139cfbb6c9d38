package org.scmlink.link.internal.frame;

import java.util.List;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.waveform.ActiveUses;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.receiver.internal.estimator.CsiMode;

/**
 * What all frames of a link share: enough to size, schedule, carry and store them.
 *
 * @param layouts the frame in each mode that the link may send
 * @param csiUses the uses that share one matrix of the given estimate
 * @param givenInterferers those whose channels come with the given estimate
 * @param isDivisible whether frames of any multiple of eight uses give a generator the same counts
 */
public record FrameFormat(
        List<FrameLayout> layouts,
        Feedback feedback,
        int rxAntennas,
        CsiMode csi,
        long csiUses,
        int givenInterferers,
        PrecoderGrid precoders,
        boolean isDivisible) {
    /** Whether the channel hands the receiver its estimate. */
    public boolean isCsiGiven() {
        return csi == CsiMode.GIVEN;
    }

    /** Whether the receiver makes one from pilots. */
    public boolean isEstimated() {
        return csi.isEstimated();
    }

    public boolean isDifferential() {
        return csi == CsiMode.DIFFERENTIAL;
    }

    /** The floats of the precoders that go with a frame. */
    public int precoderFloats(FrameHeader header) {
        return precoders.matrixFloats() * precoders.count(header.firstUse, layout().span(header.uses));
    }

    /** The floats of the interferers' channels that go with so many matrices of the given estimate. */
    public int interfererFloats(int blocks) {
        return 2 * rxAntennas * givenInterferers * blocks;
    }

    /** That of the first mode. The others differ only in their bits. */
    public FrameLayout layout() {
        return layouts.get(0);
    }

    public int txAntennas() {
        return layout().antennas();
    }

    public int channelEntries() {
        return txAntennas() * rxAntennas;
    }

    /** The size of an array that holds the packed labels or the payload of a frame in any mode. */
    public int packedCapacity() {
        return layouts.stream().mapToInt(FrameLayout::packedCapacity).max().orElseThrow();
    }

    /** The matrices of the given estimate that go with a frame. */
    public int csiBlocks(FrameHeader header) {
        return isCsiGiven() ? FadingBlocks.count(csiUses, header.firstUse, layout().span(header.uses)) : 0;
    }

    /** Only a frame of full length that is not filled has padding worth passing over. */
    public ActiveUses activeUses(FrameHeader header) {
        FrameLayout own = layouts.get(header.mode);
        boolean isPadded = header.uses == own.frameUses() && header.payloadBytes < own.fullPayloadBytes();
        return isPadded ? own.activeUses(header.countedBits) : ActiveUses.ALL;
    }
}
