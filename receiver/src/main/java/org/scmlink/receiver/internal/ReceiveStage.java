package org.scmlink.receiver.internal;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.count.Sum;
import org.scmlink.internal.frame.Frame;
import org.scmlink.internal.frame.FrameHeader;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.receiving.DetectorKind;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.tile.Labels;

/** Demodulates a frame, and then counts its errors. Not thread-safe. */
public final class ReceiveStage {
    private final Settings settings;
    private final Demodulator demodulator;
    private final Scrambler scrambler;
    private final ErrorCounter counter;
    private final float[] estimate;

    public ReceiveStage(Settings settings, Kernel kernel) {
        this.settings = settings;
        demodulator = new Demodulator(settings, kernel);
        scrambler = new Scrambler(settings.seed(), Purpose.SCRAMBLER);
        counter = new ErrorCounter(settings);
        estimate = new float[2 * settings.channelEntries()];
    }

    /** Returns the payload, which is valid until the next call. */
    public byte[] process(Frame frame, Counts counts) {
        FrameHeader header = frame.header;
        counts.add(Count.DECODER_ITERATIONS, demodulator.demodulate(header, frame.samples, frame.csi));
        counts.add(Count.FRAMES, 1);
        counts.add(Count.USES, header.uses);
        counts.add(Count.PAYLOAD_BYTES, header.userBytes());
        counter.countLabels(header, frame.reference.labels, demodulator.packed, counts);
        counter.countWords(header, frame.reference.payload, demodulator.payload, counts);
        for (int probe = 0; probe * estimate.length < frame.reference.probes.length; probe++) {
            estimateAt(frame.probeUse(settings.layout(), probe));
            double squaredError = 0;
            for (int row = 0; row < estimate.length; row++) {
                double error = estimate[row] - frame.reference.probes[probe * estimate.length + row];
                squaredError += error * error;
            }
            counts.add(Sum.SQUARED_ESTIMATE_ERROR, squaredError);
            counts.add(Count.ESTIMATED_ENTRIES, settings.channelEntries());
        }
        scrambler.apply(demodulator.payload, header.payloadBytes, header.payloadOffset);
        return demodulator.payload;
    }

    /** The labels decided for the data uses of the last frame, packed. */
    public byte[] labels() {
        return demodulator.packed;
    }

    /** The samples of a use of the last frame, as the detector saw them. */
    public Complex[] receivedAt(int use) {
        return demodulator.receivedAt(use, settings.rxAntennas());
    }

    /** The estimate of H at a use of the last frame, as the real and imaginary part of each entry; it is reused. */
    public float[] estimateAt(int use) {
        demodulator.estimateAt(use, estimate);
        return estimate;
    }

    /** Whether the scalar kernels decide the last frame alike. A plug-in is not asked twice. */
    public boolean twinAgrees(Frame whole) {
        if (settings.receiver().detector() == DetectorKind.PLUGIN) {
            return true;
        }
        Frame frame = whole.checkedPart(settings);
        ReceiveStage twin = new ReceiveStage(settings, Kernel.SCALAR);
        byte[] payload = twin.process(frame, new Counts());
        return Labels.differences(labels(), twin.labels(), 0, frame.header.countedBits) == 0
                && Arrays.equals(
                        payload, 0, frame.header.payloadBytes, demodulator.payload, 0, frame.header.payloadBytes);
    }
}
