package org.scmlink.channel.internal;

import static org.scmlink.internal.signal.Tiles.TILE;

import org.scmlink.Kernel;
import org.scmlink.internal.scenario.CsiMode;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.FadingBlocks;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.signal.FrameHeader;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.signal.Labels;
import org.scmlink.internal.signal.Tiles;

/** Takes a frame through the radio channel. It knows nothing of codebooks. Not thread-safe. */
public final class ChannelStage {
    private final FrameLayout layout;
    private final Propagation propagation;
    private final boolean csiGiven;
    private final float[] hiddenMatrices;

    public ChannelStage(Settings settings, Kernel kernel) {
        layout = settings.layout();
        propagation = new Propagation(settings, kernel);
        csiGiven = settings.receiver().csi() == CsiMode.GIVEN;
        long coherence = settings.channel().coherenceUses();
        int blocks = coherence == 1 ? TILE : FadingBlocks.most(coherence, layout.span(layout.frameUses()));
        hiddenMatrices = Tiles.allocate(settings.channelEntries(), csiGiven ? 0 : blocks);
    }

    public void process(Frame sent, Frame received) {
        FrameHeader header = received.header;
        header.copyFrom(sent.header);
        System.arraycopy(sent.reference.labels, 0, received.reference.labels, 0, Labels.bytes(header.countedBits));
        System.arraycopy(sent.reference.payload, 0, received.reference.payload, 0, sent.reference.payload.length);
        propagation.apply(
                header.firstUse,
                layout.span(header.uses),
                sent.samples,
                received.samples,
                csiGiven ? received.csi : hiddenMatrices,
                csiGiven);
        float[] probes = received.reference.probes;
        for (int probe = 0; !csiGiven && probe < Frame.PROBES; probe++) {
            propagation.trueMatrix(
                    header.firstUse + received.probeUse(layout, probe), probes, probe * probes.length / Frame.PROBES);
        }
    }

    /** Like {@link #process}, and notes the received signal power in the header. */
    public void processAndMeasure(Frame sent, Frame received) {
        propagation.measureAround(sent.probeUse(layout, 0));
        process(sent, received);
        received.header.signalPower = propagation.signalPower();
    }
}
