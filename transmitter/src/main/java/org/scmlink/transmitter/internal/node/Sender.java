package org.scmlink.transmitter.internal.node;

import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.scmlink.internal.node.Connection;
import org.scmlink.internal.node.FrameSender;
import org.scmlink.internal.node.NodeOptions;
import org.scmlink.internal.node.Revision;
import org.scmlink.internal.node.Traffic;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.signal.FrameHeader;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.wire.FrameCodec;
import org.scmlink.internal.wire.MessageType;
import org.scmlink.transmitter.internal.TransmitStage;

/** The transmitter's signal thread: maps the frames of the window and writes them, from wherever the receiver stands. */
final class Sender {
    private static final int WARM_UP_BATCH = 16;
    private static final long MOST_WARM_UP_NS = 5_000_000_000L;

    private final Window window;
    private final Traffic traffic;
    private final FrameLayout layout;
    private final TransmitStage stage;
    private final Frame frame;
    private final FrameSender out;
    private final Semaphore echoes = new Semaphore(0);
    private final AtomicLong repeated = new AtomicLong();
    private long sent;

    Sender(NodeOptions options, Window window, Traffic traffic) {
        this.window = window;
        this.traffic = traffic;
        layout = options.settings().layout();
        stage = new TransmitStage(options.settings(), options.kernel());
        frame = Frame.sent(options.settings());
        out = new FrameSender(FrameCodec.sent(options.settings()));
    }

    /** Sends until the connection closes or the stream ends. */
    void serve(
            Connection connection,
            long firstIndex,
            Consumer<Revision> onRevision,
            Supplier<Map<String, Object>> endMessage)
            throws InterruptedException {
        long revisionSent = 0;
        for (long index = firstIndex; connection.isOpen(); ) {
            Window.Slot slot = window.await(index).orElse(null);
            if (slot == null) {
                continue;
            }
            if (slot.isEnd) {
                connection.send(MessageType.END, endMessage.get());
                return;
            }
            if (slot.revision.number() != revisionSent) {
                revisionSent = slot.revision.number();
                onRevision.accept(slot.revision);
                connection.send(MessageType.SETTINGS, slot.revision.toMap());
            }
            frame.header.copyFrom(slot.header);
            stage.process(slot.payload, frame);
            out.send(frame, connection);
            if (index++ < sent) {
                repeated.incrementAndGet();
            } else {
                sent = index;
                traffic.count(frame.header, 0);
            }
        }
    }

    /**
     * Sends frames that the receiver discards, until the link runs at a rate. Before the JIT has compiled them, the vector
     * kernels are a thousand times slower, and a paced link would start seconds behind.
     */
    void warmUp(Connection connection, double rate, BooleanSupplier hurry) throws InterruptedException {
        byte[] payload = new byte[layout.packedCapacity()];
        long deadline = System.nanoTime() + MOST_WARM_UP_NS;
        frame.header.index = FrameHeader.WARM_UP;
        frame.header.fillUses(layout, layout.frameUses());
        double reached = 0;
        for (int batch = 1;
                reached < rate && System.nanoTime() - deadline < 0 && !hurry.getAsBoolean();
                batch = Math.min(WARM_UP_BATCH, 2 * batch)) {
            long start = System.nanoTime();
            for (int i = 0; i < batch; i++) {
                frame.header.firstUse += layout.frameUses();
                stage.process(payload, frame);
                out.send(frame, connection);
            }
            connection.send(MessageType.ECHO);
            while (!echoes.tryAcquire(50, TimeUnit.MILLISECONDS)) {
                if (!connection.isOpen()) {
                    return;
                }
            }
            reached = 1e9 * batch * layout.frameUses() / (System.nanoTime() - start);
        }
    }

    void onEcho() {
        echoes.release();
    }

    long repeatedFrames() {
        return repeated.get();
    }
}
