package org.scmlink.node.internal.recording;

import java.nio.ByteBuffer;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;

/**
 * How a frame's samples divide between the SigMF files, which run on without overlap, and its entry in the index. The
 * index takes the pilots after the frame, and the Ĥ of fading blocks that start outside it.
 *
 * @param firstOwnBlock the first of the frame's fading blocks that starts inside it
 * @param endOwnBlock one past the last such block
 */
record FrameCut(int ownSamples, int samples, int firstOwnBlock, int endOwnBlock, int blocks) {
    static FrameCut of(Settings settings, FrameHeader header) {
        int span = settings.layout().span(header.uses);
        int own = (int) settings.layout().waveform().samples(header.uses);
        int samples = settings.layout().samples(header.uses);
        if (!settings.receiver().isCsiGiven()) {
            return new FrameCut(own, samples, 0, 0, 0);
        }
        long coherence = settings.csiUses();
        return new FrameCut(
                own,
                samples,
                header.firstUse % coherence == 0 ? 0 : 1,
                FadingBlocks.count(coherence, header.firstUse, header.uses),
                FadingBlocks.count(coherence, header.firstUse, span));
    }

    int overlapBytes(Settings settings) {
        return SampleFile.bytes(settings.rxAntennas(), samples - ownSamples)
                + SampleFile.bytes(settings.channelEntries(), firstOwnBlock + blocks - endOwnBlock);
    }

    void putOverlap(Settings settings, Frame frame, ByteBuffer out) {
        int entries = settings.channelEntries();
        SampleFile.put(out, frame.samples, settings.rxAntennas(), 0, settings.rxAntennas(), ownSamples, samples);
        SampleFile.put(out, frame.csi, entries, 0, entries, 0, firstOwnBlock);
        SampleFile.put(out, frame.csi, entries, 0, entries, endOwnBlock, blocks);
    }

    void getOverlap(Settings settings, Frame frame, ByteBuffer in) {
        int entries = settings.channelEntries();
        SampleFile.get(in, frame.samples, settings.rxAntennas(), 0, settings.rxAntennas(), ownSamples, samples);
        SampleFile.get(in, frame.csi, entries, 0, entries, 0, firstOwnBlock);
        SampleFile.get(in, frame.csi, entries, 0, entries, endOwnBlock, blocks);
    }
}
