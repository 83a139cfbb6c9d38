package org.scmlink.receiver.internal;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.internal.estimator.Estimator;
import org.scmlink.internal.frame.FrameHeader;
import org.scmlink.internal.scenario.FrameLayout;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.receiver.internal.decoder.Decoder;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.TileDetector;

/** Samples to scrambled payload: estimation, detection and decoding. It never sees a frame's reference section. */
final class Demodulator {
    private final FrameLayout layout;
    private final int intsPerLabel;
    private final Modem modem;
    private final boolean recoversCarrier;
    private final Estimator estimator;
    private final TileDetector detector;
    private final Decoder decoder;
    private final Decisions decisions;
    private float[] lastUses = {};

    /** After a frame, the labels of its data uses, packed. */
    final byte[] packed;

    final byte[] payload;

    Demodulator(Settings settings, Kernel kernel) {
        layout = settings.layout();
        intsPerLabel = settings.alphabet().intsPerLabel();
        modem = layout.waveform().modem(settings.rxAntennas(), layout.span(layout.frameUses()));
        recoversCarrier = settings.recoversCarrier();
        estimator = Estimator.of(settings);
        detector = TileDetector.of(settings, kernel, estimator.confidence().errorVariance());
        decoder = Decoder.of(settings, kernel);
        decisions = new Decisions(
                new int[layout.frameUses() * intsPerLabel],
                new float[layout.code().hasWords() ? layout.frameUses() * layout.bitsPerUse() : 0]);
        packed = new byte[layout.packedCapacity()];
        payload = new byte[layout.packedCapacity()];
    }

    /** Returns the decoder's iterations. */
    int demodulate(FrameHeader header, float[] samples, float[] csi) {
        double offset = recoversCarrier ? modem.carrierOffset(samples, layout.span(header.uses)) : 0;
        modem.demodulate(samples, layout.span(header.uses), offset);
        float[] received = modem.usesOf(samples);
        lastUses = received;
        estimator.expectOffset(offset);
        estimator.prepare(header.firstUse, header.uses, received, csi);
        detector.detect(estimator, received, header.uses, decisions);
        estimator.confidence().weigh(header.firstUse, header.uses, decisions.llrs, layout.bitsPerUse());
        layout.dropPilots(decisions.labels, intsPerLabel, header.uses);
        layout.dropPilots(decisions.llrs, decisions.llrs.length / layout.frameUses(), header.uses);
        Labels.pack(
                decisions.labels,
                layout.dataUses(header.uses) * intsPerLabel,
                layout.bitsPerUse() / intsPerLabel,
                packed);
        return decoder.decode(packed, decisions.llrs, header.payloadBytes * Byte.SIZE, payload);
    }

    Complex[] receivedAt(int use, int antennas) {
        return IntStream.range(0, antennas)
                .map(n -> Tiles.position(antennas, n, use))
                .mapToObj(at -> new Complex(lastUses[at], lastUses[at + TILE]))
                .toArray(Complex[]::new);
    }

    /** The estimate of H at a use of the last frame, as the real and imaginary part of each entry. */
    void estimateAt(int use, float[] out) {
        Estimator.Matrices h = estimator.perUse(use, 1);
        for (int row = 0; row < out.length; row++) {
            out[row] = h.values[h.offset + row * TILE];
        }
    }
}
