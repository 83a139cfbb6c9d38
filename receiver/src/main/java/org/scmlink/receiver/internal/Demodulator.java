package org.scmlink.receiver.internal;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.receiver.internal.decoder.Decoder;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.TileDetector;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Samples to scrambled payload, in one mode: the waveform, estimation, detection and decoding. Not thread-safe. */
public final class Demodulator {
    private final FrameLayout layout;
    private final int antennas;
    private final int intsPerLabel;
    private final Modem modem;
    private final boolean recoversCarrier;
    private final Estimator estimator;
    private final TileDetector detector;
    private final Decoder decoder;
    private final Decisions decisions;
    private float[] lastUses = {};

    /** After a frame, the labels of its data, packed. */
    public final byte[] packed;

    public final byte[] payload;

    public Demodulator(
            FrameLayout layout,
            int antennas,
            boolean recoversCarrier,
            Estimator estimator,
            TileDetector detector,
            Kernel kernel) {
        this.layout = layout;
        this.antennas = antennas;
        this.recoversCarrier = recoversCarrier;
        this.estimator = estimator;
        this.detector = detector;
        intsPerLabel = layout.alphabet().intsPerLabel();
        modem = layout.waveform().modem(antennas, layout.span(layout.frameUses()), kernel);
        decoder = Decoder.of(layout, kernel);
        int labels = layout.frameUses() / layout.alphabet().usesPerLabel();
        decisions = new Decisions(
                new int[labels * intsPerLabel],
                new float[layout.code().hasWords() ? labels * layout.bitsPerLabel() : 0]);
        packed = new byte[layout.packedCapacity()];
        payload = new byte[layout.packedCapacity()];
    }

    /** Returns the decoder's iterations. */
    public int demodulate(long firstUse, int uses, int payloadBytes, float[] samples, float[] csi) {
        double offset = recoversCarrier ? modem.carrierOffset(samples, layout.span(uses)) : 0;
        modem.demodulate(samples, layout.span(uses), offset);
        lastUses = modem.usesOf(samples);
        estimator.expectOffset(offset);
        estimator.prepare(firstUse, uses, lastUses, csi);
        detect(uses);
        estimator.confidence().weigh(firstUse, uses, decisions.llrs, layout.alphabet());
        layout.dropPilots(decisions.labels, intsPerLabel, uses);
        layout.dropPilots(decisions.llrs, decisions.isSoft() ? layout.bitsPerLabel() : 0, uses);
        Labels.pack(decisions.labels, layout.labels(uses) * intsPerLabel, layout.bitsPerLabel() / intsPerLabel, packed);
        return decoder.decode(packed, decisions.llrs, payloadBytes * Byte.SIZE, payload);
    }

    /** Tiles that hold only pilots are passed over. */
    private void detect(int uses) {
        for (int start = 0; start < uses; start += TILE) {
            if (start % layout.pilotPeriod() + TILE > layout.pilotUses()) {
                detector.detectTile(estimator, lastUses, start, Math.min(TILE, uses - start), decisions);
            }
        }
    }

    /** The samples of a use of the last frame, as the detector saw them. */
    public Complex[] receivedAt(int use) {
        return IntStream.range(0, antennas)
                .map(n -> Tiles.position(antennas, n, use))
                .mapToObj(at -> new Complex(lastUses[at], lastUses[at + TILE]))
                .toArray(Complex[]::new);
    }

    /** The estimate of H at a use of the last frame, as the real and imaginary part of each entry. */
    public void estimateAt(int use, float[] out) {
        Estimator.Matrices h = estimator.perUse(use, 1);
        for (int row = 0; row < out.length; row++) {
            out[row] = h.values[h.offset + row * TILE];
        }
    }
}
