package org.scmlink.analysis.internal.simulation;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.scenario.ScheduledParts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.transmitter.internal.pattern.Prbs;

/** The link's three stages in one thread, fed like {@code run} with its default source. */
public final class LinkSimulator implements Job.Simulator {
    /** Where the length of frames changes no count, short ones stay in the cache. */
    private static final int CACHED_FRAME_USES = 512;

    private final FrameLayout layout;
    private final int frameUses;
    private final Prbs source = new Prbs(Prbs.DEFAULT_ORDER);
    private final byte[] payload;
    private final Frame sent;
    private final Frame received;
    private final FrameTransmitter transmitter;
    private final ScheduledParts<FrameChannel> channel;
    private final ScheduledParts<FrameReceiver> receiver;

    public LinkSimulator(Settings settings, Kernel kernel) {
        layout = settings.layout();
        frameUses = settings.countsIgnoreFraming() && layout.frameUses() % CACHED_FRAME_USES == 0
                ? CACHED_FRAME_USES
                : layout.frameUses();
        payload = new byte[layout.packedCapacity()];
        sent = Frame.sent(settings);
        received = Frame.received(settings);
        transmitter = new FrameTransmitter(settings, kernel);
        channel = new ScheduledParts<>(settings, now -> new FrameChannel(now, kernel));
        receiver = new ScheduledParts<>(settings, now -> new FrameReceiver(now, kernel));
    }

    @Override
    public Counts run(long firstUse, long endUse) {
        Counts counts = new Counts();
        Arrays.fill(sent.leadIn, 0);
        if (layout.leadIn() > 0 && firstUse > 0) {
            transmit(firstUse - frameUses, frameUses);
            transmitter.writeNextLeadIn(sent, sent.leadIn);
        }
        for (long use = firstUse; use < endUse; use += frameUses) {
            transmit(use, (int) Math.min(frameUses, endUse - use));
            channel.at(use).process(sent, received);
            receiver.at(use).process(received, counts);
            transmitter.writeNextLeadIn(sent, sent.leadIn);
        }
        return counts;
    }

    private void transmit(long firstUse, int uses) {
        FrameHeader header = sent.header;
        header.index = firstUse / frameUses;
        header.firstUse = firstUse;
        header.payloadOffset = header.index * layout.payloadBytes(frameUses);
        header.fillUses(layout, uses);
        source.fill(header.payloadOffset, payload, header.payloadBytes);
        transmitter.process(payload, sent);
    }
}
