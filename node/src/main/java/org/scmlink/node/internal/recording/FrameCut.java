package org.scmlink.node.internal.recording;

import java.nio.ByteBuffer;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;

/**
 * How a frame's samples divide between the SigMF files, which run on without overlap, and its entry in the index. The
 * index takes the pilots after the frame, and the Ĥ of fading blocks that start outside it.
 *
 * @param firstOwnBlock the first of the frame's fading blocks that starts inside it
 * @param endOwnBlock one past the last such block
 */
record FrameCut(int ownSamples, int samples, int firstOwnBlock, int endOwnBlock, int blocks) {
    static FrameCut of(FrameFormat format, FrameHeader header) {

        int own = (int) format.layout().waveform().samples(header.uses);
        int samples = format.layout().samples(header.uses);
        if (!format.isCsiGiven()) {
            return new FrameCut(own, samples, 0, 0, 0);
        }

        return new FrameCut(
                own,
                samples,
                header.firstUse % format.csiUses() == 0 ? 0 : 1,
                FadingBlocks.count(format.csiUses(), header.firstUse, header.uses),
                format.csiBlocks(header));
    }

    int overlapBytes(FrameFormat format) {
        return SampleFile.bytes(format.rxAntennas(), samples - ownSamples)
                + SampleFile.bytes(format.channelEntries(), firstOwnBlock + blocks - endOwnBlock);
    }

    void putOverlap(FrameFormat format, Frame frame, ByteBuffer out) {
        int entries = format.channelEntries();
        SampleFile.put(out, frame.samples, format.rxAntennas(), 0, format.rxAntennas(), ownSamples, samples);
        SampleFile.put(out, frame.csi, entries, 0, entries, 0, firstOwnBlock);
        SampleFile.put(out, frame.csi, entries, 0, entries, endOwnBlock, blocks);
    }

    void getOverlap(FrameFormat format, Frame frame, ByteBuffer in) {
        int entries = format.channelEntries();
        SampleFile.get(in, frame.samples, format.rxAntennas(), 0, format.rxAntennas(), ownSamples, samples);
        SampleFile.get(in, frame.csi, entries, 0, entries, 0, firstOwnBlock);
        SampleFile.get(in, frame.csi, entries, 0, entries, endOwnBlock, blocks);
    }
}
