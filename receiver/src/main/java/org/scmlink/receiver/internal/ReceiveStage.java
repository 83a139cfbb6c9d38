package org.scmlink.receiver.internal;

import org.scmlink.Kernel;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.count.Count;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.FadingBlocks;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.signal.FrameHeader;

/** Demodulates a frame, and then counts its errors. Not thread-safe. */
public final class ReceiveStage {
    private final Settings settings;
    private final Demodulator demodulator;
    private final ErrorCounter counter;
    private final float[] estimate;

    public ReceiveStage(Settings settings, Kernel kernel) {
        this.settings = settings;
        demodulator = new Demodulator(settings, kernel);
        counter = new ErrorCounter(settings);
        estimate = new float[2 * settings.channelEntries()];
    }

    /** Returns the payload, which is valid until the next call. */
    public byte[] process(Frame frame, Counts counts) {
        FrameHeader header = frame.header;
        demodulator.demodulate(header, frame.samples, frame.csi);
        counts.add(Count.FRAMES, 1);
        counts.add(Count.USES, header.uses);
        counts.add(Count.PAYLOAD_BYTES, header.userBytes());
        counter.countLabels(header, frame.reference.labels, demodulator.packed, counts);
        if (settings.layout().fec() != Fec.NONE) {
            counter.countDecoded(header, frame.reference.payload, demodulator.scrambled, counts);
        }
        for (int probe = 0; probe * estimate.length < frame.reference.probes.length; probe++) {
            estimateAt(frame, frame.probeUse(settings.layout(), probe));
            double squaredError = 0;
            for (int row = 0; row < estimate.length; row++) {
                double error = estimate[row] - frame.reference.probes[probe * estimate.length + row];
                squaredError += error * error;
            }
            counts.addEstimateError(squaredError, settings.channelEntries());
        }
        return demodulator.payload;
    }

    /** The label decided for a data use of the last frame. */
    public int label(int dataUse) {
        return demodulator.decisions.labels[dataUse];
    }

    /** The estimate of H at a use of the last frame, as the real and imaginary part of each entry; it is reused. */
    public float[] estimateAt(Frame frame, int use) {
        int column = FadingBlocks.count(settings.channel().coherenceUses(), frame.header.firstUse, use + 1) - 1;
        demodulator.estimateAt(use, column, frame.csi, estimate);
        return estimate;
    }
}
