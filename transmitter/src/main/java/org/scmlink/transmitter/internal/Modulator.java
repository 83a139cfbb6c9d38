package org.scmlink.transmitter.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.PilotPattern;
import org.scmlink.internal.frame.Precoder;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.transmitter.internal.encoder.Encoder;
import org.scmlink.transmitter.internal.mapper.LabelMapper;

/** Payload to samples, in one mode: scrambling, FEC, mapping, precoding, pilots and the waveform. Not thread-safe. */
public final class Modulator {
    private final FrameLayout layout;
    private final float[] pilots;
    private final int intsPerLabel;
    private final Scrambler scrambler;
    private final Encoder encoder;
    private final LabelMapper mapper;
    private final Modem modem;
    private final int[] labels;

    private final @Nullable Precoder precoder;
    private final float[] layers;

    /** {@code precoder} is null where each layer has its own antenna. */
    public Modulator(FrameLayout layout, long seed, @Nullable Precoder precoder, Kernel kernel) {
        this.layout = layout;
        this.precoder = precoder;
        layers = Tiles.allocate(layout.alphabet().layers(), precoder == null ? 0 : layout.span(layout.frameUses()));
        pilots = layout.pilots().block();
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
        int span = layout.span(uses);
        place(packed, uses, span);
        float[] grid = modem.usesOf(samples);
        mapper.map(labels, span, precoder == null ? grid : layers);
        if (precoder != null) {
            precoder.apply(layers, span, grid);
        }
        layout.pilots().write(pilots, grid, span);
        modem.modulate(span, samples);
    }

    /** Unpacks each run of data to its uses. Those after the last label send the label 0. */
    private void place(byte[] packed, int uses, int span) {
        PilotPattern pattern = layout.pilots();
        int perLabel = layout.alphabet().usesPerLabel();
        int count = layout.labels(uses);
        int run = pattern.isPresent() ? pattern.dataPerPeriod() / perLabel : count;
        for (int first = 0; first < count; first += run) {
            Labels.unpack(
                    packed,
                    first * intsPerLabel,
                    layout.bitsPerLabel() / intsPerLabel,
                    labels,
                    layout.useOfLabel(first) / perLabel * intsPerLabel,
                    Math.min(run, count - first) * intsPerLabel);
        }
        Arrays.fill(labels, Math.min(span, layout.useOfLabel(count)) / perLabel * intsPerLabel, span * intsPerLabel, 0);
    }
}
