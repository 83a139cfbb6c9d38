package org.scmlink.link.internal.path;

import java.util.IdentityHashMap;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Chain;
import org.scmlink.channel.internal.Distortions;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.scenario.Settings;

/** Takes a frame through the radio channel.  Not thread-safe. */
public final class FrameChannel {
    private final FrameLayout layout;
    private final Chain chain;
    private final ByMode<float[]> amplifierGains;
    private final boolean offsetRemoved;
    private final boolean csiGiven;

    public FrameChannel(Settings settings, Kernel kernel) {
        layout = settings.layout();

        csiGiven = settings.receiver().isCsiGiven();
        offsetRemoved = settings.recoversCarrier();
        chain = new Chain(settings.channel(), kernel);
        IdentityHashMap<Alphabet, float[]> byAlphabet = new IdentityHashMap<>();
        amplifierGains = new ByMode<>(
                settings.layouts(),
                own -> byAlphabet.computeIfAbsent(
                        own.alphabet(),
                        alphabet -> Distortions.amplification(settings.channel(), alphabet)
                                .gains()));
    }

    public void process(Frame sent, Frame received) {
        FrameHeader header = received.header;
        header.copyFrom(sent.header);
        System.arraycopy(sent.reference.labels, 0, received.reference.labels, 0, Labels.bytes(header.countedBits));
        System.arraycopy(sent.reference.payload, 0, received.reference.payload, 0, sent.reference.payload.length);
        chain.paths().includeGains(amplifierGains.of(header));
        chain.leadIn(header.firstUse, sent.leadIn);
        chain.apply(
                header.firstUse,
                layout.span(header.uses),
                sent.samples,
                received.samples,
                csiGiven ? received.csi : null);
        float[] probes = received.reference.probes;
        for (int probe = 0; !csiGiven && probe < Frame.PROBES; probe++) {
            trueMatrix(header.firstUse, received.probeUse(layout, probe), probes, probe * probes.length / Frame.PROBES);
        }
    }

    /** The true H of a use of a frame, as the receiver meets it. */
    public void trueMatrix(long firstUse, int use, float[] out, int offset) {
        chain.paths().trueMatrix(firstUse, use, offsetRemoved, out, offset);
    }

    /** Like {@link #process}, and notes the received signal power in the header. */
    public void processAndMeasure(Frame sent, Frame received) {
        chain.paths().measureAround(sent.probeUse(layout, 0));
        process(sent, received);
        received.header.signalPower = chain.paths().signalPower();
    }

    /** Whether the scalar kernels make the same of a frame. */
    public static boolean twinAgrees(Settings settings, Frame whole, Frame received) {
        Frame sent = whole.checkedPart(settings);
        Frame twin = Frame.received(settings);
        new FrameChannel(settings, Kernel.SCALAR).process(sent, twin);
        int blocks = FadingBlocks.count(
                settings.csiUses(), sent.header.firstUse, settings.layout().span(sent.header.uses));
        return Tiles.areEqual(
                        received.samples,
                        twin.samples,
                        settings.rxAntennas(),
                        settings.layout().samples(sent.header.uses))
                && Tiles.areEqual(
                        received.csi,
                        twin.csi,
                        settings.channelEntries(),
                        settings.receiver().isCsiGiven() ? blocks : 0);
    }
}
