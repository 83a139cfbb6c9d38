package org.scmlink.link.internal.path;

import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.transmitter.internal.Modulator;

/** Fills in a frame's samples, and the reference by which its errors are counted. Not thread-safe. */
public final class FrameTransmitter {
    private final FrameFormat format;
    private final long seed;
    private final Kernel kernel;
    private final ByMode<Modulator> modulators;

    public FrameTransmitter(FrameFormat format, long seed, Kernel kernel) {
        this.format = format;
        this.seed = seed;
        this.kernel = kernel;
        modulators = new ByMode<>(format.layouts(), own -> new Modulator(own, seed, kernel));
    }

    /** The transmitter after a change of settings, which can reach it only through the power of its pilots. */
    public FrameTransmitter follow(FrameFormat next) {
        boolean isSame = next.layout()
                .pilots()
                .amplitudes()
                .equals(format.layout().pilots().amplitudes());
        return isSame ? this : new FrameTransmitter(next, seed, kernel);
    }

    /** The frame's header must be set. */
    public void process(byte[] payload, Frame frame) {
        FrameHeader header = frame.header;
        Modulator modulator = modulators.of(header);
        byte[] packed = frame.reference.labels;
        modulator.scramble(payload, header.payloadBytes, header.payloadOffset, header.uses, packed);
        System.arraycopy(packed, 0, frame.reference.payload, 0, format.layout().referenceBytes(header.payloadBytes));
        modulator.modulate(
                packed,
                header.payloadBytes,
                format.feedback().version(header.transmission),
                header.uses,
                frame.samples);
    }

    /** Writes the lead-in of the frame that follows one; {@code next} may be that frame's own. */
    public void writeNextLeadIn(Frame frame, float[] next) {
        FrameLayout layout = format.layout();
        int sent = (int) layout.waveform().samples(frame.header.uses);
        int fresh = Math.min(sent, layout.leadIn());
        Tiles.copy(frame.leadIn, fresh, next, 0, layout.antennas(), layout.leadIn() - fresh);
        Tiles.copy(frame.samples, sent - fresh, next, layout.leadIn() - fresh, layout.antennas(), fresh);
    }

    /** Whether the scalar kernels make the same of a payload as stands in its frame. */
    public boolean twinAgrees(byte[] payload, Frame whole) {
        Frame twin = Frame.sent(format);
        twin.header.copyFrom(whole.checkedPart().header);
        new FrameTransmitter(format, seed, Kernel.SCALAR).process(payload, twin);
        return Tiles.areEqual(
                whole.samples,
                twin.samples,
                format.txAntennas(),
                format.layout().samples(twin.header.uses));
    }
}
