package org.scmlink.transmitter.internal;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.transmitter.internal.encoder.Encoder;
import org.scmlink.transmitter.internal.mapper.LabelMapper;

/** Payload to samples, in one mode: scrambling, FEC, mapping, pilots and the waveform. Not thread-safe. */
public final class Modulator {
    private final FrameLayout layout;
    private final float[] pilots;
    private final int intsPerLabel;
    private final Scrambler scrambler;
    private final Encoder encoder;
    private final LabelMapper mapper;
    private final Modem modem;
    private final int[] labels;

    public Modulator(FrameLayout layout, long seed, Kernel kernel) {
        this.layout = layout;
        pilots = layout.pilotBlock();
        intsPerLabel = layout.alphabet().intsPerLabel();
        scrambler = new Scrambler(seed, Purpose.SCRAMBLER);
        encoder = Encoder.of(layout);
        mapper = LabelMapper.of(layout.alphabet(), kernel);
        modem = layout.waveform().modem(layout.antennas(), layout.span(layout.frameUses()), kernel);
        labels = new int[layout.span(layout.frameUses()) * intsPerLabel];
    }

    /** Scrambles a payload that stands at an offset in the stream. Padding is scrambled zeros, so it looks like any other data on air. */
    public void scramble(byte[] payload, int bytes, long offset, int uses, byte[] packed) {
        int labelBytes = Labels.bytes(layout.labelBits(uses));
        System.arraycopy(payload, 0, packed, 0, bytes);
        Arrays.fill(packed, bytes, labelBytes, (byte) 0);
        scrambler.apply(packed, labelBytes, offset);
    }

    /** Turns a scrambled payload into packed labels, in place, and writes their samples. */
    public void modulate(byte[] packed, int bytes, int version, int uses, float[] samples) {
        encoder.encode(packed, bytes * Byte.SIZE, version);
        int dataInts = layout.labels(uses) * intsPerLabel;
        int span = layout.span(uses);
        Labels.unpack(packed, layout.bitsPerLabel() / intsPerLabel, labels, dataInts);
        Arrays.fill(labels, dataInts, span * intsPerLabel, 0);
        layout.makeRoomForPilots(labels, intsPerLabel, uses);
        float[] grid = modem.usesOf(samples);
        mapper.map(labels, span, grid);
        layout.writePilots(pilots, grid, span);
        modem.modulate(span, samples);
    }
}
