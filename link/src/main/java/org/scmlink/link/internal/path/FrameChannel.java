package org.scmlink.link.internal.path;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.Distortions;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Gains;
import org.scmlink.channel.internal.settings.Interferers;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.ActiveUses;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.Settings;

/** Takes a frame through the radio channel.  Not thread-safe. */
public final class FrameChannel {
    private static final Set<Key> LEVELS = Set.of(
            ChannelSettings.SNR_DB,
            ChannelSettings.EBN0_DB,
            Interferers.SIR_DB,
            Gains.GAIN,
            Timing.DELAY,
            ScenarioKeys.SCHEDULE);

    private Settings settings;
    private final Kernel kernel;
    private final FrameFormat format;
    private final FrameLayout layout;
    private final Chain chain;
    private final ByMode<float[]> amplifierGains;
    private final boolean offsetRemoved;
    private final boolean csiGiven;
    private ActiveUses active = ActiveUses.ALL;

    public FrameChannel(Settings settings, Kernel kernel) {
        this.settings = settings;
        this.kernel = kernel;
        format = settings.format();
        layout = settings.layout();

        csiGiven = settings.receiver().isCsiGiven();
        offsetRemoved = settings.recoversCarrier();
        chain = new Chain(settings.channel(), kernel);
        amplifierGains = ByMode.byAlphabet(
                settings.layouts(),
                own -> Distortions.amplification(settings.channel(), own.alphabet())
                        .gains());
    }

    /** The channel after a change of settings. A new SNR or gain keeps the fading and its filters. */
    public FrameChannel follow(Settings next) {
        if (!next.differingKeys(settings).allMatch(LEVELS::contains)
                || !next.channel().origin().equals(settings.channel().origin())) {
            return new FrameChannel(next, kernel);
        }
        settings = next;
        chain.follow(next.channel());
        return this;
    }

    public void process(Frame sent, Frame received) {
        FrameHeader header = received.header;
        header.copyFrom(sent.header);
        System.arraycopy(sent.reference.labels, 0, received.reference.labels, 0, Labels.bytes(header.countedBits));
        System.arraycopy(sent.reference.payload, 0, received.reference.payload, 0, sent.reference.payload.length);
        System.arraycopy(sent.precoders, 0, received.precoders, 0, format.precoderFloats(header));
        chain.paths().includeGains(amplifierGains.of(header));
        chain.leadIn(header.firstUse, sent.leadIn);
        chain.apply(
                header.firstUse,
                layout.span(header.uses),
                sent.samples,
                received.samples,
                csiGiven ? received.csi : null);
        if (format.givenInterferers() > 0) {
            chain.interferers().describe(header.firstUse, layout.span(header.uses), received.interferers);
        }
        float[] probes = received.reference.probes;
        for (int probe = 0; format.isEstimated() && probe < Frame.PROBES; probe++) {
            trueMatrix(header.firstUse, received.probeUse(probe), probes, probe * probes.length / Frame.PROBES);
        }
    }

    /** Writes the estimate that would be given with a frame, which is H itself where the receiver has pilots. */
    void foresee(FrameHeader header, float[] csi) {
        chain.paths().includeGains(amplifierGains.of(header));
        chain.paths().foresee(header.firstUse, layout.span(header.uses), csi);
    }

    /** The true H of a use of a frame, as the receiver meets it. */
    public void trueMatrix(long firstUse, int use, float[] out, int offset) {
        chain.paths().trueMatrix(firstUse, use, offsetRemoved, out, offset);
    }

    /**
     * Like {@link #process}, and notes the received signal power in the header.
     *
     * @param needsPadding whether anyone but the receiver gets the samples
     */
    public void processAndMeasure(Frame sent, Frame received, boolean needsPadding) {
        // The carrier offset is estimated from the prefixes of all symbols.
        active = needsPadding || offsetRemoved ? ActiveUses.ALL : format.activeUses(sent.header);
        chain.paths().fadeOnly(active);
        chain.paths().measureAround(sent.probeUse(0));
        process(sent, received);
        received.header.signalPower = chain.paths().signalPower();
    }

    /** Whether the scalar kernels make the same of a frame. */
    public boolean twinAgrees(Frame sent, Frame received) {
        return twinAgrees(settings, active, sent, received);
    }

    /** The same check, on copies, for any thread to make. */
    public BooleanSupplier laterCheck(Frame sent, Frame received) {
        Settings now = settings;
        ActiveUses faded = active;
        Frame sentCopy = sent.copy();
        Frame receivedCopy = received.copy();
        return () -> twinAgrees(now, faded, sentCopy, receivedCopy);
    }

    private boolean twinAgrees(Settings now, ActiveUses faded, Frame whole, Frame received) {
        Frame sent = whole.checkedPart();
        Frame twin = Frame.received(format);
        FrameChannel scalar = new FrameChannel(now, Kernel.SCALAR);
        scalar.chain.paths().fadeOnly(faded);
        scalar.process(sent, twin);
        return Tiles.areEqual(received.samples, twin.samples, format.rxAntennas(), layout.samples(sent.header.uses))
                && Tiles.areEqual(received.csi, twin.csi, format.channelEntries(), format.csiBlocks(sent.header));
    }
}
