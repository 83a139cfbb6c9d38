package org.scmlink.receiver.internal;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.ActiveUses;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.RunDetector;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Samples to labels and their LLRs, for one alphabet: the waveform, estimation and detection. Not thread-safe. */
public final class Demodulator {
    private final FrameLayout layout;
    private final int antennas;
    private final int intsPerLabel;
    private final Modem modem;
    private final boolean recoversCarrier;

    private final Decisions decisions;
    private float[] lastUses = {};
    private float[] detectedUses = {};
    private int decidedUses;

    /** After a frame, the labels of its data, packed. */
    public final byte[] packed;

    public Demodulator(FrameLayout layout, int antennas, boolean recoversCarrier, boolean isSoft, Kernel kernel) {
        this.layout = layout;
        this.antennas = antennas;
        this.recoversCarrier = recoversCarrier;

        intsPerLabel = layout.alphabet().intsPerLabel();
        modem = layout.waveform().modem(antennas, layout.span(layout.frameUses()), kernel);

        int labels = layout.frameUses() / layout.alphabet().usesPerLabel();
        decisions = new Decisions(
                new int[labels * intsPerLabel],
                new float[isSoft ? labels * layout.bitsPerLabel() : 0],
                layout.pilots());
        packed = new byte[layout.packedCapacity()];
    }

    /** The estimator and the detector are tuned to the noise, so they come with each frame, while the buffers here stay. */
    public void demodulate(
            Estimator estimator,
            RunDetector detector,
            long firstUse,
            int uses,
            ActiveUses active,
            float[] samples,
            float[] csi) {
        double offset = recoversCarrier ? modem.carrierOffset(samples, layout.span(uses)) : 0;
        modem.demodulate(samples, layout.span(uses), active, offset);
        lastUses = modem.usesOf(samples);
        estimator.expectOffset(offset);
        estimator.prepare(firstUse, uses, lastUses, csi);
        decidedUses = Math.min(uses, active.end());
        decisions.searchesCut = 0;
        decisions.opposedLlrs = 0;
        detectedUses = estimator.filtered(lastUses);
        detector.detect(estimator, detectedUses, decidedUses, decisions);
        estimator.confidence().weigh(firstUse, decidedUses, decisions.llrs, layout.alphabet());
        decisions.keepData(decidedUses, layout.alphabet());
        Labels.pack(decisions.labels, decidedLabels() * intsPerLabel, layout.bitsPerLabel() / intsPerLabel, packed);
    }

    /** Those of the last frame. */
    public int decidedLabels() {
        return layout.labels(decidedUses);
    }

    /** After a frame, an LLR for each bit of {@link #packed}; empty unless it is soft. */
    public float[] llrs() {
        return decisions.llrs;
    }

    /** Those of the last frame. */
    public long opposedLlrs() {
        return decisions.opposedLlrs;
    }

    /** Those of the last frame. */
    public long searchesCut() {
        return decisions.searchesCut;
    }

    /** The samples of a use of the last frame. */
    public Complex[] receivedAt(int use) {
        return read(lastUses, use);
    }

    /** The same as the detector saw them, behind any whitening. */
    public Complex[] detectedAt(int use) {
        return read(detectedUses, use);
    }

    private Complex[] read(float[] uses, int use) {
        return IntStream.range(0, antennas)
                .map(n -> Tiles.position(antennas, n, use))
                .mapToObj(at -> new Complex(uses[at], uses[at + TILE]))
                .toArray(Complex[]::new);
    }
}
