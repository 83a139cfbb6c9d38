package org.scmlink.transmitter.internal;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.frame.Frame;
import org.scmlink.internal.frame.FrameHeader;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.scenario.FrameLayout;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.transmitter.internal.encoder.Encoder;
import org.scmlink.transmitter.internal.mapper.LabelMapper;

/** Payload to samples: scrambling, FEC, mapping, pilots and the waveform. Not thread-safe. */
public final class TransmitStage {
    private final FrameLayout layout;
    private final int antennas;
    private final int intsPerLabel;
    private final Scrambler scrambler;
    private final Encoder encoder;
    private final LabelMapper mapper;
    private final Modem modem;
    private final int[] labels;

    public TransmitStage(Settings settings, Kernel kernel) {
        layout = settings.layout();
        antennas = settings.txAntennas();
        intsPerLabel = settings.alphabet().intsPerLabel();
        scrambler = new Scrambler(settings.seed(), Purpose.SCRAMBLER);
        encoder = Encoder.of(layout);
        mapper = LabelMapper.of(settings.alphabet(), kernel);
        modem = layout.waveform().modem(antennas, layout.span(layout.frameUses()));
        labels = new int[layout.span(layout.frameUses()) * intsPerLabel];
    }

    /** Fills in the samples and reference bits of a frame whose header is set. */
    public void process(byte[] payload, Frame frame) {
        FrameHeader header = frame.header;
        byte[] packed = frame.reference.labels;
        int labelBytes = Labels.bytes(layout.labelBits(header.uses));
        // Padding is scrambled zeros, so it looks like any other data on air.
        System.arraycopy(payload, 0, packed, 0, header.payloadBytes);
        Arrays.fill(packed, header.payloadBytes, labelBytes, (byte) 0);
        scrambler.apply(packed, labelBytes, header.payloadOffset);
        System.arraycopy(packed, 0, frame.reference.payload, 0, layout.referenceBytes(header.payloadBytes));
        encoder.encode(packed, header.payloadBytes * Byte.SIZE);

        int dataInts = layout.dataUses(header.uses) * intsPerLabel;
        int span = layout.span(header.uses);
        Labels.unpack(packed, layout.bitsPerUse() / intsPerLabel, labels, dataInts);
        Arrays.fill(labels, dataInts, span * intsPerLabel, 0);
        layout.makeRoomForPilots(labels, intsPerLabel, header.uses);
        float[] uses = modem.usesOf(frame.samples);
        mapper.map(labels, span, uses);
        layout.writePilots(uses, antennas, span);
        modem.modulate(span, frame.samples);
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
        new TransmitStage(settings, Kernel.SCALAR).process(payload, twin);
        return Tiles.areEqual(
                frame.samples,
                twin.samples,
                settings.txAntennas(),
                settings.layout().samples(frame.header.uses));
    }
}
