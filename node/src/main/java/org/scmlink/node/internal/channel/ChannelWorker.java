package org.scmlink.node.internal.channel;

import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.kernel.SpotCheck;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameHeader;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.scenario.Settings;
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

/** The channel node's signal stage: fades each frame, records it if asked, and sends it on. Use it on the event loop. */
final class ChannelWorker {
    private final Node node;
    private final NodeOptions options;
    private final Traffic traffic;
    private final SpotCheck spotCheck;
    private final Frame received;
    private final FrameSender out;
    private final Node.Work onReady;
    private final @Nullable Disk disk;
    private Revision revision;
    private FrameChannel stage;
    private double noiseVariance;
    private boolean recording;

    /** A disk may stall for any time while the heartbeat must go on, so it has a thread, and a copy of the sent frame. */
    private record Disk(Recorder recorder, Executor thread, Frame sent) {}

    /** {@code onReady} runs whenever the worker may have become ready. */
    ChannelWorker(Node node, NodeOptions options, Traffic traffic, @Nullable Path folder, Node.Work onReady) {
        this.node = node;
        this.options = options;
        this.traffic = traffic;
        this.onReady = onReady;
        Settings settings = options.settings();
        disk = folder == null
                ? null
                : new Disk(
                        new Recorder(folder, settings),
                        Executors.newSingleThreadExecutor(work -> Node.daemon("recorder", work)),
                        Frame.sent(settings));
        spotCheck = new SpotCheck(options.kernel());
        received = Frame.received(settings);
        out = new FrameSender(node, FrameCodec.received(settings), onReady);
        revision = Revision.first(settings);
        stage = new FrameChannel(settings, options.kernel());
        noiseVariance = settings.channel().noiseVariance();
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
        if (next.number() != revision.number()) {
            revision = next;
            stage = new FrameChannel(next.settings(), options.kernel());
            noiseVariance = next.settings().channel().noiseVariance();
        }
    }

    void pass(Frame sent, Connection downstream) {
        if (!downstream.isOpen()) {
            return;
        }
        stage.processAndMeasure(sent, received);
        spotCheck.ifDue(() -> FrameChannel.twinAgrees(revision.settings(), sent, received));
        boolean counts = sent.header.index != FrameHeader.WARM_UP;
        if (counts) {
            traffic.count(received.header, noiseVariance);
        }
        if (disk == null || !counts) {
            out.send(received, downstream);
            return;
        }
        System.arraycopy(sent.samples, 0, disk.sent.samples, 0, sent.samples.length);
        record(disk, () -> disk.recorder.write(disk.sent, received, revision), () -> out.send(received, downstream));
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
