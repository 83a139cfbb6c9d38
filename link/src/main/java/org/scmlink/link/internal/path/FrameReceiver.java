package org.scmlink.link.internal.path;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.Sum;
import org.scmlink.link.internal.count.TransportBlockCounts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.feedback.SoftBuffers;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.Demodulator;
import org.scmlink.receiver.internal.decoder.Decoder;
import org.scmlink.receiver.internal.decoder.SoftCombiner;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Demodulates and decodes a frame, and then counts its errors. Not thread-safe. */
public final class FrameReceiver {
    private final Settings settings;
    private final Feedback feedback;
    private final boolean isDistorted;
    private final SoftBuffers buffers;
    private final Independence independence;
    private final IdentityHashMap<Alphabet, Demodulator> demodulators = new IdentityHashMap<>();
    private final ByMode<InMode> modes;
    private final Scrambler scrambler;
    private final float[] estimate;
    private final byte[] payload;
    private Demodulator demodulator;
    private boolean crcPassed;

    private record InMode(Demodulator demodulator, Decoder decoder, ErrorCounter counter) {}

    public FrameReceiver(Settings settings, Kernel kernel) {
        this(settings, kernel, new SoftBuffers(), false);
    }

    /** The receivers of one stream share their soft buffers. Without FEC there are LLRs only if {@code alwaysSoft}. */
    public FrameReceiver(Settings settings, Kernel kernel, SoftBuffers buffers, boolean alwaysSoft) {
        this.settings = settings;
        this.buffers = buffers;
        feedback = settings.feedback();
        isDistorted = !settings.channel().hardware().isIdeal();
        independence = Independence.of(settings);
        Estimator estimator = Receivers.estimator(settings, kernel);
        modes = new ByMode<>(
                settings.layouts(),
                layout -> new InMode(
                        demodulators.computeIfAbsent(
                                layout.alphabet(),
                                alphabet -> new Demodulator(
                                        layout,
                                        settings.rxAntennas(),
                                        settings.recoversCarrier(),
                                        estimator,
                                        Receivers.detector(
                                                settings,
                                                alphabet,
                                                kernel,
                                                estimator.confidence().errorVariance()),
                                        alwaysSoft || layout.code().hasWords(),
                                        kernel)),
                        Decoder.of(layout, kernel),
                        new ErrorCounter(layout, independence)));
        demodulator = modes.of(new FrameHeader()).demodulator;
        scrambler = new Scrambler(settings.seed(), Purpose.SCRAMBLER);
        estimate = new float[2 * settings.channelEntries()];
        payload = new byte[settings.packedCapacity()];
    }

    /** Returns the payload, which is valid until the next call. */
    public byte[] process(Frame frame, Counts counts) {
        FrameHeader header = frame.header;
        InMode mode = modes.of(header);
        demodulator = mode.demodulator;
        demodulator.demodulate(header.firstUse, header.uses, frame.samples, frame.csi);
        counts.add(Count.FRAMES, 1);
        counts.add(Count.SEARCHES_CUT, demodulator.searchesCut());
        counts.add(Count.OPPOSED_LLRS, demodulator.opposedLlrs());
        counts.add(Count.USES, header.uses);
        mode.counter.countLabels(header, frame.reference.labels, demodulator.packed, counts);
        if (header.transmission == 0) {
            counts.add(
                    Count.DECODER_ITERATIONS,
                    mode.decoder.decode(
                            demodulator.packed, demodulator.llrs(), header.payloadBytes * Byte.SIZE, payload));
            mode.counter.countWords(header, frame.reference.payload, payload, counts);
        }
        if (feedback.isOn()) {
            combine(header, mode.decoder.combiner().orElseThrow());
            countBlock(header, counts.blocks());
        } else {
            counts.add(Count.PAYLOAD_BYTES, header.userBytes());
        }
        rateEstimate(frame, counts);
        scrambler.apply(payload, header.payloadBytes, header.payloadOffset);
        return payload;
    }

    private void combine(FrameHeader header, SoftCombiner combiner) {
        int bits = header.payloadBytes * Byte.SIZE;
        if (header.transmission == 0) {
            crcPassed = combiner.crcPassed(bits);
            if (!endsBlock(header) && header.index != FrameHeader.WARM_UP) {
                combiner.keep(demodulator.llrs(), bits, payload, buffers.open(header));
            }
        } else {
            crcPassed = combiner.combine(
                    demodulator.llrs(), bits, feedback.version(header.transmission), buffers.of(header), payload);
            if (endsBlock(header)) {
                buffers.close(header);
            }
        }
    }

    private boolean endsBlock(FrameHeader header) {
        return crcPassed || header.transmission == feedback.transmissions() - 1;
    }

    private void countBlock(FrameHeader header, TransportBlockCounts counts) {
        counts.addFrame(
                independence.place(header.firstUse),
                independence.goodputUses(settings),
                header.mode,
                header.uses,
                crcPassed ? Math.max(0, header.userBytes()) * Byte.SIZE : 0);
        if (header.payloadBytes > 0 && endsBlock(header)) {
            counts.addTransportBlock(header.transmission + (crcPassed ? 0 : 1));
        }
    }

    private void rateEstimate(Frame frame, Counts counts) {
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
    }

    /** On a link with feedback, what the transmitter is to hear of the last frame. */
    public Report report(FrameHeader header) {
        FrameLayout layout = settings.layouts().get(header.mode);
        return Report.of(
                header.index,
                crcPassed,
                isDistorted,
                demodulator.llrs(),
                feedback.adapts() ? layout.labels(header.uses) : 0,
                layout.alphabet());
    }

    /** The labels decided for the data uses of the last frame, packed. */
    public byte[] labels() {
        return demodulator.packed;
    }

    /** An LLR for each of their bits. */
    public float[] llrs() {
        return demodulator.llrs();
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

    /** Whether the scalar kernels decide the last frame alike. A plug-in is not asked twice, and a soft buffer not filled twice. */
    public boolean twinAgrees(Frame whole) {
        if (settings.receiver().isPlugin() || whole.header.transmission > 0) {
            return true;
        }
        Frame frame = whole.checkedPart(settings);
        FrameReceiver twin = new FrameReceiver(settings, Kernel.SCALAR);
        int bytes = frame.header.payloadBytes;
        return Arrays.equals(twin.process(frame, new Counts()), 0, bytes, payload, 0, bytes)
                && Labels.differences(labels(), twin.labels(), 0, frame.header.countedBits) == 0;
    }
}
