package org.scmlink.node.internal.channel;

import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.node.internal.recording.Recorder;
import org.scmlink.node.internal.runtime.Connection;
import org.scmlink.node.internal.runtime.FrameSender;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.Messages;
import org.scmlink.node.internal.runtime.Node;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Traffic;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;

/** Records each faded frame if asked, and sends it on. Use it on the event loop. */
final class ChannelOutlet {
    private final Node node;

    private final Traffic traffic;

    private final FrameSender out;
    private final Node.Work onReady;
    private final @Nullable Disk disk;
    private Revision revision;

    private boolean recording;

    /** A disk may stall for any time while the heartbeat must go on, so it has a thread, and copies of the frame. */
    private record Disk(Recorder recorder, Executor thread, Frame sent, Frame received) {}

    /** {@code onReady} runs whenever it may have become ready. */
    ChannelOutlet(Node node, NodeOptions options, Traffic traffic, @Nullable Path folder, Node.Work onReady) {
        this.node = node;

        this.traffic = traffic;
        this.onReady = onReady;
        FrameFormat format = options.format();
        disk = folder == null
                ? null
                : new Disk(
                        new Recorder(folder, options.setup(), format),
                        Executors.newSingleThreadExecutor(work -> Node.daemon("recorder", work)),
                        Frame.sent(format),
                        Frame.received(format));
        out = new FrameSender(node, FrameCodec.received(format), onReady);
        revision = node.revision();
    }

    /** Whether the last frame has left, so that the next task may run. */
    boolean isReady() {
        return !recording && out.isReady();
    }

    /** Called before the frames of a connection. */
    void expect(Hello hello) {
        if (disk != null) {
            disk.recorder.expect(hello);
        }
    }

    void follow(Revision next) {
        revision = next;
    }

    void pass(Frame sent, Frame received, Connection downstream) {
        if (!downstream.isOpen()) {
            return;
        }
        boolean counts = sent.header.index != FrameHeader.WARM_UP;
        if (counts) {
            traffic.count(received.header, revision.setup().channel().noiseVariance());
        }
        if (disk == null || !counts) {
            out.send(received, downstream);
            return;
        }
        disk.sent.copyFrom(sent);
        disk.received.copyFrom(received);
        record(
                disk,
                () -> disk.recorder.write(disk.sent, disk.received, revision),
                () -> out.send(disk.received, downstream));
    }

    void end(Messages.StreamStatus status, Connection downstream) {
        if (disk == null || !downstream.isOpen()) {
            downstream.send(MessageType.END, status);
        } else {
            record(disk, () -> disk.recorder.finish(status), () -> downstream.send(MessageType.END, status));
        }
    }

    private void record(Disk to, Node.Work write, Runnable afterwards) {
        recording = true;
        to.thread.execute(() -> node.guard(() -> {
            write.run();
            node.onLoop(() -> {
                recording = false;
                afterwards.run();
                onReady.run();
            });
        }));
    }
}
