package org.scmlink.link.internal.path;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.DifferentialEncoder;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.frame.Precoder;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.link.internal.precoding.PrecoderTiles;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.transmitter.internal.Modulator;

/** Fills in a frame's samples, and the reference by which its errors are counted. Not thread-safe. */
public final class FrameTransmitter {
    private final FrameFormat format;
    private final long seed;
    private final Kernel kernel;
    private final ByMode<Modulator> modulators;
    private final PrecoderTiles precoders;

    /** Null unless it precodes with ideal knowledge. */
    private final @Nullable Foresight foresight;

    public FrameTransmitter(Settings settings, Kernel kernel) {
        this(
                settings.format(),
                settings.seed(),
                kernel,
                settings.precoding().isOn() && !settings.precoding().isReported()
                        ? new Foresight(settings, kernel)
                        : null);
    }

    private FrameTransmitter(FrameFormat format, long seed, Kernel kernel, @Nullable Foresight foresight) {
        this.format = format;
        this.seed = seed;
        this.kernel = kernel;
        this.foresight = foresight;
        precoders = new PrecoderTiles(format.precoders(), kernel);
        modulators = new ByMode<>(format.layouts(), own -> new Modulator(own, seed, precoder(own), kernel));
    }

    private @Nullable Precoder precoder(FrameLayout layout) {
        if (format.isDifferential()) {
            return new DifferentialEncoder(layout.antennas(), layout.pilots().period());
        }
        return format.precoders().isPresent()
                ? precoders.forLayers(layout.alphabet().layers())
                : null;
    }

    /** The transmitter after a change of settings, which reaches it through the power of its pilots and what it knows of the channel. */
    public FrameTransmitter follow(Settings next) {
        if (foresight != null) {
            foresight.follow(next);
        }
        boolean isSame = next.layout()
                .pilots()
                .amplitudes()
                .equals(format.layout().pilots().amplitudes());
        return isSame ? this : new FrameTransmitter(next.format(), seed, kernel, foresight);
    }

    /** The frame's header must be set. */
    public void process(byte[] payload, Frame frame) {
        float[] reported = frame.header.reportedPrecoders;
        PrecoderGrid grid = format.precoders();
        if (foresight != null) {
            foresight.choosePrecoders(frame);
        } else if (reported.length > 0) {
            System.arraycopy(reported, 0, frame.precoders, 0, reported.length);
        } else {
            for (int band = 0; band < grid.bands(); band++) {
                grid.selectFirst(frame.precoders, band * grid.matrixFloats());
            }
        }
        modulate(payload, frame, frame.precoders);
    }

    private void modulate(byte[] payload, Frame frame, float[] chosen) {
        FrameHeader header = frame.header;
        precoders.enter(header.firstUse, chosen);
        Modulator modulator = modulators.of(header);
        byte[] packed = frame.reference.labels;
        modulator.scramble(payload, header.payloadBytes, header.payloadOffset, header.uses, packed);
        System.arraycopy(packed, 0, frame.reference.payload, 0, format.layout().referenceBytes(header.payloadBytes));
        modulator.modulate(
                packed,
                header.payloadBytes,
                format.feedback().version(header.transmission),
                header.uses,
                frame.samples);
    }

    /** Writes the lead-in of the frame that follows one; {@code next} may be that frame's own. */
    public void writeNextLeadIn(Frame frame, float[] next) {
        FrameLayout layout = format.layout();
        int sent = (int) layout.waveform().samples(frame.header.uses);
        int fresh = Math.min(sent, layout.leadIn());
        Tiles.copy(frame.leadIn, fresh, next, 0, layout.antennas(), layout.leadIn() - fresh);
        Tiles.copy(frame.samples, sent - fresh, next, layout.leadIn() - fresh, layout.antennas(), fresh);
    }

    /** Whether the scalar kernels make the same of a payload as stands in its frame. */
    public boolean twinAgrees(byte[] payload, Frame whole) {
        Frame twin = Frame.sent(format);
        twin.header.copyFrom(whole.checkedPart().header);
        new FrameTransmitter(format, seed, Kernel.SCALAR, null).modulate(payload, twin, whole.precoders);
        return Tiles.areEqual(
                whole.samples,
                twin.samples,
                format.txAntennas(),
                format.layout().samples(twin.header.uses));
    }
}
