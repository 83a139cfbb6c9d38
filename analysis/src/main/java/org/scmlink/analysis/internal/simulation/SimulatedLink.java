package org.scmlink.analysis.internal.simulation;

import java.util.Arrays;
import org.scmlink.Kernel;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.feedback.SoftBuffers;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.scenario.ScheduledParts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.transmitter.internal.pattern.Prbs;

/** The link's three stages in one thread, with the frames between them. */
public final class SimulatedLink {
    final Frame sent;
    final Frame received;
    final byte[] payload;
    final Prbs source = new Prbs(Prbs.DEFAULT_ORDER);
    final SoftBuffers buffers = new SoftBuffers();

    private final ScheduledParts<FrameTransmitter> transmitters;
    private final ScheduledParts<FrameChannel> channel;
    private final ScheduledParts<FrameReceiver> receiver;

    /** Sees each frame once it has been received. */
    public interface Observer {
        void observe(Frame sent, Frame received, FrameChannel channel, FrameReceiver receiver);

        /** Whether it wants LLRs also where there is no FEC. */
        default boolean needsLlrs() {
            return false;
        }
    }

    private final Observer observer;

    SimulatedLink(Settings settings, Kernel kernel, Observer observer) {
        this.observer = observer;
        payload = new byte[settings.packedCapacity()];
        sent = Frame.sent(settings);
        received = Frame.received(settings);
        transmitters = new ScheduledParts<>(settings, now -> new FrameTransmitter(now, kernel));
        channel = new ScheduledParts<>(settings, now -> new FrameChannel(now, kernel));
        receiver = new ScheduledParts<>(settings, now -> new FrameReceiver(now, kernel, buffers, observer.needsLlrs()));
    }

    /** Forgets all that was sent. */
    void restart() {
        Arrays.fill(sent.leadIn, 0);
        buffers.clear();
    }

    /** Sends the frame only for its echoes. */
    void leadIn() {
        FrameTransmitter transmitter = transmitters.at(sent.header.firstUse);
        transmitter.process(payload, sent);
        transmitter.writeNextLeadIn(sent, sent.leadIn);
    }

    /** Carries the frame whose header and payload are set, and returns its receiver. */
    FrameReceiver carry(Counts counts) {
        FrameTransmitter transmitter = transmitters.at(sent.header.firstUse);
        transmitter.process(payload, sent);
        FrameChannel through = channel.at(sent.header.firstUse);
        through.process(sent, received);
        FrameReceiver by = receiver.at(sent.header.firstUse);
        by.process(received, counts);
        observer.observe(sent, received, through, by);
        transmitter.writeNextLeadIn(sent, sent.leadIn);
        return by;
    }
}
