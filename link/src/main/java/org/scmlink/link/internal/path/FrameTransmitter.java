package org.scmlink.link.internal.path;

import java.util.List;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.transmitter.internal.Modulator;

/** Fills in a frame's samples, and the reference by which its errors are counted. Not thread-safe. */
public final class FrameTransmitter {
    private final List<FrameLayout> layouts;
    private final FrameLayout layout;
    private final Feedback feedback;
    private final int antennas;
    private final ByMode<Modulator> modulators;

    public FrameTransmitter(Settings settings, Kernel kernel) {
        layouts = settings.layouts();
        layout = settings.layout();
        feedback = settings.feedback();
        antennas = settings.txAntennas();
        modulators = new ByMode<>(layouts, own -> new Modulator(own, settings.seed(), kernel));
    }

    /** The frame's header must be set. */
    public void process(byte[] payload, Frame frame) {
        FrameHeader header = frame.header;
        Modulator modulator = modulators.of(header);
        byte[] packed = frame.reference.labels;
        modulator.scramble(payload, header.payloadBytes, header.payloadOffset, header.uses, packed);
        System.arraycopy(
                packed, 0, frame.reference.payload, 0, layouts.get(header.mode).referenceBytes(header.payloadBytes));
        modulator.modulate(
                packed, header.payloadBytes, feedback.version(header.transmission), header.uses, frame.samples);
    }

    /** Writes the lead-in of the frame that follows one; {@code next} may be that frame's own. */
    public void writeNextLeadIn(Frame frame, float[] next) {
        int sent = (int) layout.waveform().samples(frame.header.uses);
        int fresh = Math.min(sent, layout.leadIn());
        Tiles.copy(frame.leadIn, fresh, next, 0, antennas, layout.leadIn() - fresh);
        Tiles.copy(frame.samples, sent - fresh, next, layout.leadIn() - fresh, antennas, fresh);
    }

    /** Whether the scalar kernels make the same of a payload as stands in its frame. */
    public static boolean twinAgrees(Settings settings, byte[] payload, Frame whole) {
        Frame frame = whole.checkedPart(settings);
        Frame twin = Frame.sent(settings);
        twin.header.copyFrom(frame.header);
        new FrameTransmitter(settings, Kernel.SCALAR).process(payload, twin);
        return Tiles.areEqual(
                frame.samples,
                twin.samples,
                settings.txAntennas(),
                settings.layout().samples(frame.header.uses));
    }
}
