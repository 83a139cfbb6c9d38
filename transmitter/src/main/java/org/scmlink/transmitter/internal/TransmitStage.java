package org.scmlink.transmitter.internal;

import static org.scmlink.internal.signal.Tiles.TILE;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.coding.Scrambler;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.signal.FrameHeader;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.signal.Labels;
import org.scmlink.internal.signal.Tiles;

/** Payload to samples: scrambling, FEC, mapping and pilots. Not thread-safe. */
public final class TransmitStage {
    private final FrameLayout layout;
    private final int antennas;
    private final Scrambler scrambler;
    private final ConvolutionalEncoder encoder;
    private final LabelMapper mapper;
    private final int[] labels;

    public TransmitStage(Settings settings, Kernel kernel) {
        layout = settings.layout();
        antennas = settings.txAntennas();
        scrambler = new Scrambler(settings.seed(), Purpose.SCRAMBLER);
        encoder = new ConvolutionalEncoder(layout.fec());
        mapper = new LabelMapper(settings, kernel);
        labels = new int[layout.span(layout.frameUses())];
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
        if (layout.fec() != Fec.NONE) {
            System.arraycopy(packed, 0, frame.reference.payload, 0, header.payloadBytes);
            encoder.encode(frame.reference.payload, header.payloadBytes * Byte.SIZE, packed);
        }
        int dataUses = layout.dataUses(header.uses);
        int span = layout.span(header.uses);
        Labels.unpack(packed, layout.bitsPerUse(), labels, dataUses);
        Arrays.fill(labels, dataUses, span, 0);
        if (layout.pilotUses() == 0) {
            mapper.map(labels, span, frame.samples);
            return;
        }
        int perPeriod = layout.dataPerPeriod();
        for (int data = (header.uses - 1) / layout.pilotPeriod() * perPeriod; data >= 0; data -= perPeriod) {
            System.arraycopy(labels, data, labels, layout.useOf(data), perPeriod);
        }
        mapper.map(labels, span, frame.samples);
        for (int start = 0; start < span; start += layout.pilotPeriod()) {
            writePilots(frame.samples, start);
        }
    }

    /** One antenna at a time, at full power. */
    private void writePilots(float[] sent, int start) {
        for (int pilot = 0; pilot < layout.pilotUses(); pilot++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                int position = Tiles.position(antennas, antenna, start + pilot);
                sent[position] = antenna == pilot % antennas ? 1 : 0;
                sent[position + TILE] = 0;
            }
        }
    }
}
