package org.scmlink.receiver.internal;

import static org.scmlink.internal.signal.Tiles.TILE;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.coding.Scrambler;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.scenario.CsiMode;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.FrameHeader;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.signal.Labels;
import org.scmlink.internal.signal.Tiles;

/** Samples to payload: estimation, detection, decoding and descrambling. It never sees a frame's reference section. */
final class Demodulator {
    private final FrameLayout layout;
    private final @Nullable PilotEstimator estimator;
    private final TileDetector detector;
    private final @Nullable ViterbiDecoder decoder;
    private final Scrambler scrambler;

    /** After a frame, the decisions of its data uses. */
    final Decisions decisions;

    /** The same labels, packed. */
    final byte[] packed;

    /** The payload before and after descrambling. */
    final byte[] scrambled;

    final byte[] payload;

    Demodulator(Settings settings, Kernel kernel) {
        layout = settings.layout();
        estimator = settings.receiver().csi() == CsiMode.GIVEN ? null : new PilotEstimator(settings);
        detector = new TileDetector(
                settings,
                kernel,
                estimator == null ? settings.channel().csiErrorVariance() : estimator.errorVariance());
        decoder = layout.fec() == Fec.NONE
                ? null
                : new ViterbiDecoder(layout.fec(), layout.fullPayloadBytes() * Byte.SIZE, kernel);
        scrambler = new Scrambler(settings.seed(), Purpose.SCRAMBLER);
        decisions = new Decisions(
                new int[layout.frameUses()], new float[decoder == null ? 0 : layout.frameUses() * layout.bitsPerUse()]);
        packed = new byte[layout.packedCapacity()];
        scrambled = decoder == null ? packed : new byte[layout.packedCapacity()];
        payload = new byte[layout.packedCapacity()];
    }

    void demodulate(FrameHeader header, float[] received, float[] csi) {
        if (estimator == null) {
            detector.detect(header.firstUse, header.uses, received, csi, decisions);
        } else {
            estimator.estimate(header.firstUse, header.uses, received);
            for (int start = 0; start < header.uses; start += TILE) {
                int count = Math.min(TILE, header.uses - start);
                detector.detectTile(estimator.tile(start, count), 0, received, start, count, decisions);
            }
        }
        layout.dropPilots(decisions.labels, 1, header.uses);
        Labels.pack(decisions.labels, layout.dataUses(header.uses), layout.bitsPerUse(), packed);
        if (decoder != null) {
            layout.dropPilots(decisions.llrs, layout.bitsPerUse(), header.uses);
            decoder.decode(decisions.llrs, header.payloadBytes * Byte.SIZE, scrambled);
        }
        System.arraycopy(scrambled, 0, payload, 0, header.payloadBytes);
        scrambler.apply(payload, header.payloadBytes, header.payloadOffset);
    }

    /** The estimate of H at a use of the last frame, as the real and imaginary part of each entry. */
    void estimateAt(int use, int column, float[] csi, float[] out) {
        float[] source = estimator == null ? csi : estimator.tile(use, 1);
        int from = estimator == null ? Tiles.position(out.length / 2, 0, column) : 0;
        for (int row = 0; row < out.length; row++) {
            out[row] = source[from + row * TILE];
        }
    }
}
