package org.scmlink.node.internal.transmitter;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.wire.MessageType;

/** Maps the frames of the window and writes them, from wherever the receiver stands. Use it on the event loop. */
final class Sender {

    private static final int WARM_UP_MODE_STEP = 101;
    private static final int WARM_UP_BYTES = 64;

    private final Window window;
    private final BiConsumer<FrameHeader, Revision> onFirstSend;
    private final Supplier<Messages.StreamStatus> endMessage;
    private final FrameLayout layout;
    private final List<FrameLayout> modes;

    private final SpotCheck spotCheck;
    private final Frame frame;

    private final byte[] noPayload;
    private final float[] nextLeadIn;
    private final AtomicLong repeated = new AtomicLong();
    private final Deque<Window.Slot> rebuilding = new ArrayDeque<>();
    private @Nullable Line line;
    private long next;
    private long revisionSent;
    private long everSent;
    private int warmUpFrames;
    private int warmUpUses;
    private long warmedFrames;

    /** Where the last new frame ended on the air. */
    private long endUse;

    private FrameTransmitter stage;

    /** The way to the channel. */
    interface Line {
        /** Whether it is open, and has taken the last frame. */
        boolean isReady();

        void send(Frame frame);

        void send(MessageType type, Record fields);
    }

    Sender(
            Revision first,
            Kernel kernel,
            Window window,
            Supplier<Messages.StreamStatus> endMessage,
            BiConsumer<FrameHeader, Revision> onFirstSend) {
        FrameFormat format = first.settings().format();
        this.window = window;
        this.endMessage = endMessage;
        this.onFirstSend = onFirstSend;
        layout = format.layout();
        modes = format.layouts();
        stage = new FrameTransmitter(first.settings(), kernel);
        spotCheck = new SpotCheck(kernel);
        frame = Frame.sent(format);
        nextLeadIn = frame.leadIn.clone();
        noPayload = new byte[format.packedCapacity()];
    }

    void resume(Line opened, long firstIndex) {
        line = opened;
        next = firstIndex;
        rebuilding.clear();
        rebuilding.addAll(window.kept());
        // Even the first revision is sent again, as a node that stayed up may have moved past it.
        revisionSent = -1;
        warmUpFrames = 0;
        pump();
    }

    /** Sends frames that the receiver discards, and then an echo. */
    void warmUp(int frames, int uses) {
        warmUpUses = uses;
        warmUpFrames = frames;
        pump();
    }

    /** Sends the next frame, if there is one and the socket has taken the last. */
    void pump() {
        Line to = line;
        if (to == null || !to.isReady()) {
            return;
        }
        if (warmUpFrames > 0) {
            sendWarmUp(to);
        } else if (!rebuilding.isEmpty()) {
            transmit(rebuilding.remove(), to);
            repeated.incrementAndGet();
        } else if (next < window.issued()) {
            send(window.slot(next), to);
        }
    }

    private void sendWarmUp(Line to) {
        // Every modulation has code of its own to be compiled, and so has a frame that is nearly empty.
        frame.header.mode = (int) (warmedFrames++ * WARM_UP_MODE_STEP % modes.size());
        frame.header.fillUses(modes.get(frame.header.mode), warmUpUses);
        if (modes.size() > 1 && warmedFrames % 3 == 0) {
            frame.header.carry(modes.get(frame.header.mode), Math.min(WARM_UP_BYTES, frame.header.payloadBytes));
        }
        frame.header.index = FrameHeader.WARM_UP;
        frame.header.firstUse += layout.frameUses();

        stage.process(noPayload, frame);
        to.send(frame);
        if (--warmUpFrames == 0) {
            to.send(MessageType.ECHO, new Messages.Empty());
        }
    }

    private void send(Window.Slot slot, Line to) {
        if (slot.isEnd) {
            to.send(MessageType.END, endMessage.get());
            line = null;
            return;
        }
        if (next == everSent) {
            if (slot.header.firstUse != endUse) {
                // The air was idle before this frame.
                Arrays.fill(nextLeadIn, 0);
            }
            endUse = slot.header.firstUse + slot.header.uses;
            System.arraycopy(nextLeadIn, 0, slot.leadIn, 0, nextLeadIn.length);
        }
        transmit(slot, to);
        if (next++ < everSent) {
            repeated.incrementAndGet();
        } else {
            everSent = next;
            stage.writeNextLeadIn(frame, nextLeadIn);
            onFirstSend.accept(frame.header, slot.revision);
        }
    }

    private void transmit(Window.Slot slot, Line to) {
        if (slot.revision.number() != revisionSent) {
            Revision.Update update = slot.revision.since(revisionSent);
            revisionSent = slot.revision.number();
            to.send(update.type(), update.body());
            stage = stage.follow(slot.revision.settings());
        }
        frame.header.copyFrom(slot.header);
        System.arraycopy(slot.leadIn, 0, frame.leadIn, 0, frame.leadIn.length);
        stage.process(slot.payload, frame);
        if (spotCheck.isDue()) {
            check(slot.payload);
        }
        to.send(frame);
    }

    private void check(byte[] payload) {
        FrameTransmitter checked = stage;
        if (frame.header.isRealTime()) {
            byte[] bytes = payload.clone();
            Frame copy = frame.copy();
            spotCheck.aside(() -> checked.twinAgrees(bytes, copy));
        } else {
            SpotCheck.require(checked.twinAgrees(payload, frame));
        }
    }

    long repeatedFrames() {
        return repeated.get();
    }
}
