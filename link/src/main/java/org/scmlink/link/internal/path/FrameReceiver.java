package org.scmlink.link.internal.path;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.code.Scrambler;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.Report;
import org.scmlink.link.internal.feedback.SoftBuffers;
import org.scmlink.link.internal.frame.Baseband;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.precoding.PrecodedEstimate;
import org.scmlink.link.internal.precoding.PrecoderChooser;
import org.scmlink.link.internal.precoding.RankForecast;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.Demodulator;
import org.scmlink.receiver.internal.decoder.Decoder;
import org.scmlink.receiver.internal.decoder.SoftCombiner;
import org.scmlink.receiver.internal.detector.RunDetector;
import org.scmlink.receiver.internal.estimator.Estimator;
import org.scmlink.receiver.internal.estimator.Whitener;

/** Demodulates and decodes frames, and holds what it made of the last one. Not thread-safe. */
public final class FrameReceiver {
    private final Kernel kernel;
    private final SoftBuffers buffers;
    private final boolean alwaysSoft;
    private final FrameFormat format;
    private final Feedback feedback;

    private final Scrambler scrambler;
    private final float[] estimate;
    private final byte[] decoded;
    private Settings settings;
    private ByMode<Demodulator> demodulators;
    private ByMode<Decoder> decoders;
    private Estimator estimator;

    /** Null without precoding. */
    private @Nullable PrecodedEstimate precoded;

    /** Null unless interference is rejected. */
    private @Nullable Whitener whitener;

    private final ByMode<PrecoderChooser> choosers;

    /** Null unless the link chooses its layers. */
    private final @Nullable RankForecast forecast;

    private ByMode<RunDetector> detectors;
    private Demodulator demodulator;
    private long iterations;
    private boolean crcPassed;

    public FrameReceiver(Settings settings, Kernel kernel) {
        this(settings, kernel, new SoftBuffers(), false);
    }

    /** The receivers of one stream share their soft buffers. Without FEC there are LLRs only if {@code alwaysSoft}. */
    public FrameReceiver(Settings settings, Kernel kernel, SoftBuffers buffers, boolean alwaysSoft) {
        this.settings = settings;
        this.kernel = kernel;
        this.buffers = buffers;
        this.alwaysSoft = alwaysSoft;
        format = settings.format();
        feedback = settings.feedback();
        demodulators = Receivers.demodulators(settings, kernel, alwaysSoft);
        demodulator = demodulators.of(new FrameHeader());
        estimator = Receivers.estimator(settings, kernel);
        precoded = precoded(estimator);
        whitener = Receivers.whitener(settings, kernel, ofLayers());
        detectors = Receivers.detectors(settings, kernel, effective());
        choosers = Receivers.precoderChoosers(settings);
        forecast = settings.precoding().choosesLayers()
                ? new RankForecast(format.precoders().layers(), format.rxAntennas())
                : null;
        decoders = new ByMode<>(settings.layouts(), layout -> Decoder.of(layout, kernel));
        scrambler = new Scrambler(settings.seed(), Purpose.SCRAMBLER);
        estimate = new float[2 * settings.channelEntries()];
        decoded = new byte[format.packedCapacity()];
    }

    /** Takes changed settings. Only the filters are made anew, as they are tuned to the noise. */
    public void follow(Settings next) {
        if (!next.layout().code().equals(settings.layout().code())) {
            decoders = new ByMode<>(next.layouts(), layout -> Decoder.of(layout, kernel));
        }
        if (next.recoversCarrier() != settings.recoversCarrier()) {
            demodulators = Receivers.demodulators(next, kernel, alwaysSoft);
        }
        settings = next;
        estimator = Receivers.estimator(next, kernel);
        precoded = precoded(estimator);
        whitener = Receivers.whitener(next, kernel, ofLayers());
        detectors = Receivers.detectors(next, kernel, effective());
    }

    private @Nullable PrecodedEstimate precoded(Estimator array) {
        return format.precoders().isPresent()
                ? new PrecodedEstimate(array, format.precoders(), format.rxAntennas(), kernel)
                : null;
    }

    /** The channel that the detector is handed. */
    private Estimator effective() {
        return whitener == null ? ofLayers() : whitener;
    }

    private Estimator ofLayers() {
        return precoded == null ? estimator : precoded;
    }

    public void receive(Baseband frame) {
        FrameHeader header = frame.header();
        demodulator = demodulators.of(header);
        int layers = format.layouts().get(header.mode).alphabet().layers();
        if (precoded != null) {
            precoded.enter(header.firstUse, frame.precoders(), layers);
        }
        if (whitener != null) {
            whitener.enter(frame.interferers(), layers);
        }
        demodulator.demodulate(
                effective(),
                detectors.of(header),
                header.firstUse,
                header.uses,
                format.activeUses(header),
                frame.samples(),
                frame.csi());
        Decoder decoder = decoders.of(header);
        if (header.transmission == 0) {
            iterations = decoder.decode(labels(), llrs(), header.payloadBytes * Byte.SIZE, decoded);
        }
        if (feedback.isOn()) {
            softCombine(header, decoder.combiner().orElseThrow());
        }
    }

    private void softCombine(FrameHeader header, SoftCombiner combiner) {
        int bits = header.payloadBytes * Byte.SIZE;
        if (header.transmission == 0) {
            crcPassed = combiner.crcPassed(bits);
            if (!endsBlock(header) && header.index != FrameHeader.WARM_UP) {
                combiner.keep(llrs(), bits, decoded, buffers.open(header));
            }
        } else {
            crcPassed =
                    combiner.combine(llrs(), bits, feedback.version(header.transmission), buffers.of(header), decoded);
            if (endsBlock(header)) {
                buffers.close(header);
            }
        }
    }

    /** Writes the payload of the last frame. */
    public void descramble(FrameHeader header, byte[] payload) {
        System.arraycopy(decoded, 0, payload, 0, header.payloadBytes);
        scrambler.apply(payload, header.payloadBytes, header.payloadOffset);
    }

    /** On a link with reports, that of the last frame. Unless a transmitter will hear it, no precoder is chosen. */
    public Report report(FrameHeader header, boolean isHeard) {
        FrameLayout layout = settings.layouts().get(header.mode);

        Report report = Report.of(
                header.index,
                crcPassed,
                Receivers.isDistorted(settings),
                llrs(),
                feedback.adapts() ? demodulator.decidedLabels() : 0,
                layout.alphabet());
        if (precoded == null || !format.precoders().isReported() || !isHeard) {
            return report;
        }
        double noiseVariance =
                Receivers.noiseVariance(settings) + effective().confidence().errorVariance();
        return report.with(
                forecast == null ? report.forecast() : forecast.of(precoded, whitener, header.uses, noiseVariance),
                choosers.of(header).chooseAtEnd(estimator, header.uses));
    }

    boolean crcPassed() {
        return crcPassed;
    }

    boolean endsBlock(FrameHeader header) {
        return crcPassed || header.transmission == feedback.transmissions() - 1;
    }

    /** The decoder's output, still scrambled. */
    byte[] decoded() {
        return decoded;
    }

    /** Adds the work that the last frame took. */
    void countWork(FrameHeader header, Counts counts) {
        counts.add(Count.SEARCHES_CUT, demodulator.searchesCut());
        counts.add(Count.OPPOSED_LLRS, demodulator.opposedLlrs());
        counts.add(Count.DECODER_ITERATIONS, header.transmission == 0 ? iterations : 0);
    }

    /** The labels decided for the data uses of the last frame, packed. */
    public byte[] labels() {
        return demodulator.packed;
    }

    /** An LLR for each of their bits. */
    public float[] llrs() {
        return demodulator.llrs();
    }

    /** The samples of a use of the last frame. */
    public Complex[] receivedAt(int use) {
        return demodulator.receivedAt(use);
    }

    /** The same as the detector saw them, behind any whitening. */
    public Complex[] detectedAt(int use) {
        return demodulator.detectedAt(use);
    }

    /** The estimate of H at a use of the last frame, as the real and imaginary part of each entry; it is reused. */
    public float[] estimateAt(int use) {
        return read(estimator.perUse(use, 1), estimate.length);
    }

    /** The same for the channel that the detector was handed, which has a column for each of so many layers. */
    public float[] effectiveAt(int use, int layers) {
        return read(effective().perUse(use, 1), 2 * layers * format.rxAntennas());
    }

    private float[] read(Estimator.Matrices h, int rows) {
        for (int row = 0; row < rows; row++) {
            estimate[row] = h.values[h.offset + row * Tiles.TILE];
        }
        return estimate;
    }

    /**
     * A check, for any thread to make, of whether the scalar kernels decide the last frame, or its start, alike. A plug-in is not asked twice, and a
     * soft buffer not filled twice.
     */
    public BooleanSupplier twinCheck(Baseband frame) {
        if (settings.receiver().isPlugin() || frame.header().transmission > 0) {
            return () -> true;
        }
        Settings now = settings;
        byte[] payload = Arrays.copyOf(decoded, frame.header().payloadBytes);
        byte[] labels = labels().clone();
        return () -> {
            FrameReceiver twin = new FrameReceiver(now, Kernel.SCALAR);
            twin.receive(frame);
            return Arrays.equals(twin.decoded, 0, payload.length, payload, 0, payload.length)
                    && Labels.differences(labels, twin.labels(), 0, frame.header().countedBits) == 0;
        };
    }
}
