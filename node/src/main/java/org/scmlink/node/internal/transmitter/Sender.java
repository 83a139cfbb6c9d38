package org.scmlink.node.internal.transmitter;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.path.TransmitStage;
import org.scmlink.node.internal.runtime.Connection;
import org.scmlink.node.internal.runtime.FrameSender;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Traffic;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;

/** Maps the frames of the window and writes them, from wherever the receiver stands. Use it on the event loop. */
final class Sender {
    private final Node node;
    private final Window window;
    private final Traffic traffic;
    private final Supplier<Messages.StreamStatus> endMessage;
    private final FrameLayout layout;
    private final TransmitStage stage;
    private final SpotCheck spotCheck;
    private final Frame frame;
    private final FrameSender out;
    private final byte[] noPayload;
    private final float[] nextLeadIn;
    private final AtomicLong repeated = new AtomicLong();
    private @Nullable Connection connection;
    private long next;
    private long revisionSent;
    private long everSent;
    private int warmUpFrames;

    Sender(Node node, NodeOptions options, Window window, Traffic traffic, Supplier<Messages.StreamStatus> endMessage) {
        this.node = node;
        this.window = window;
        this.traffic = traffic;
        this.endMessage = endMessage;
        layout = options.settings().layout();
        stage = new TransmitStage(options.settings(), options.kernel());
        spotCheck = new SpotCheck(options.kernel());
        frame = Frame.sent(options.settings());
        out = new FrameSender(node, FrameCodec.sent(options.settings()), this::pump);
        nextLeadIn = frame.leadIn.clone();
        noPayload = new byte[layout.packedCapacity()];
    }

    void resume(Connection opened, long firstIndex) {
        connection = opened;
        next = firstIndex;
        // Even the first revision is sent again, as a node that stayed up may have moved past it.
        revisionSent = -1;
        warmUpFrames = 0;
        pump();
    }

    /** Sends frames that the receiver discards, and then an echo. */
    void warmUp(int frames, int uses) {
        frame.header.fillUses(layout, uses);
        warmUpFrames = frames;
        pump();
    }

    /** Sends the next frame, if there is one and the socket has taken the last. */
    void pump() {
        Connection to = connection;
        if (to == null || !to.isOpen() || !out.isReady()) {
            return;
        }
        if (warmUpFrames > 0) {
            sendWarmUp(to);
        } else if (next < window.issued()) {
            send(window.slot(next), to);
        }
    }

    private void sendWarmUp(Connection to) {
        frame.header.index = FrameHeader.WARM_UP;
        frame.header.firstUse += layout.frameUses();

        stage.process(noPayload, frame);
        out.send(frame, to);
        if (--warmUpFrames == 0) {
            to.send(MessageType.ECHO);
        }
    }

    private void send(Window.Slot slot, Connection to) {
        if (slot.isEnd) {
            to.send(MessageType.END, endMessage.get());
            connection = null;
            return;
        }
        if (slot.revision.number() != revisionSent) {
            revisionSent = slot.revision.number();
            node.show(slot.revision);
            to.send(MessageType.SETTINGS, slot.revision.toStored());
        }
        frame.header.copyFrom(slot.header);
        if (next == everSent) {
            System.arraycopy(nextLeadIn, 0, slot.leadIn, 0, nextLeadIn.length);
        }
        System.arraycopy(slot.leadIn, 0, frame.leadIn, 0, frame.leadIn.length);
        stage.process(slot.payload, frame);
        spotCheck.ifDue(() -> TransmitStage.twinAgrees(slot.revision.settings(), slot.payload, frame));
        if (next == everSent) {
            stage.writeNextLeadIn(frame, nextLeadIn);
        }
        out.send(frame, to);
        if (next++ < everSent) {
            repeated.incrementAndGet();
        } else {
            everSent = next;
            traffic.count(frame.header, 0);
        }
    }

    long repeatedFrames() {
        return repeated.get();
    }
}
