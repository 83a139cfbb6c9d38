package org.scmlink.link.internal.path;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.Sum;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.Demodulator;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Demodulates a frame, and then counts its errors. Not thread-safe. */
public final class FrameReceiver {
    private final Settings settings;
    private final ByMode<InMode> modes;
    private final Scrambler scrambler;
    private final float[] estimate;
    private Demodulator demodulator;

    private record InMode(Demodulator demodulator, ErrorCounter counter) {}

    public FrameReceiver(Settings settings, Kernel kernel) {
        this.settings = settings;
        Estimator estimator = Receivers.estimator(settings, kernel);
        modes = new ByMode<>(
                settings.layouts(),
                layout -> new InMode(
                        new Demodulator(
                                layout,
                                settings.rxAntennas(),
                                settings.recoversCarrier(),
                                estimator,
                                Receivers.detector(
                                        settings,
                                        layout.alphabet(),
                                        kernel,
                                        estimator.confidence().errorVariance()),
                                kernel),
                        new ErrorCounter(layout, Independence.of(settings))));
        demodulator = modes.of(new FrameHeader()).demodulator;
        scrambler = new Scrambler(settings.seed(), Purpose.SCRAMBLER);
        estimate = new float[2 * settings.channelEntries()];
    }

    /** Returns the payload, which is valid until the next call. */
    public byte[] process(Frame frame, Counts counts) {
        FrameHeader header = frame.header;
        ErrorCounter counter = modes.of(header).counter;
        demodulator = modes.of(header).demodulator;
        counts.add(
                Count.DECODER_ITERATIONS,
                demodulator.demodulate(header.firstUse, header.uses, header.payloadBytes, frame.samples, frame.csi));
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
        return demodulator.receivedAt(use);
    }

    /** The estimate of H at a use of the last frame, as the real and imaginary part of each entry; it is reused. */
    public float[] estimateAt(int use) {
        demodulator.estimateAt(use, estimate);
        return estimate;
    }

    /** Whether the scalar kernels decide the last frame alike. A plug-in is not asked twice. */
    public boolean twinAgrees(Frame whole) {
        if (settings.receiver().isPlugin()) {
            return true;
        }
        Frame frame = whole.checkedPart(settings);
        FrameReceiver twin = new FrameReceiver(settings, Kernel.SCALAR);
        byte[] payload = twin.process(frame, new Counts());
        return Labels.differences(labels(), twin.labels(), 0, frame.header.countedBits) == 0
                && Arrays.equals(
                        payload, 0, frame.header.payloadBytes, demodulator.payload, 0, frame.header.payloadBytes);
    }
}
