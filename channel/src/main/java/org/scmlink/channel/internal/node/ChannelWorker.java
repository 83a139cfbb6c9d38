package org.scmlink.channel.internal.node;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.scmlink.channel.internal.ChannelStage;
import org.scmlink.internal.Fields;
import org.scmlink.internal.node.Connection;
import org.scmlink.internal.node.FrameSender;
import org.scmlink.internal.node.Hello;
import org.scmlink.internal.node.NodeOptions;
import org.scmlink.internal.node.Revision;
import org.scmlink.internal.node.Traffic;
import org.scmlink.internal.recording.Recorder;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.signal.FrameHeader;

/** The channel node's signal stage: fades each frame, records it if asked, and sends it on. */
final class ChannelWorker {
    private final NodeOptions options;
    private final Traffic traffic;
    private final @Nullable Recorder recorder;
    private final Frame received;
    private final FrameSender out;
    private Revision revision;
    private ChannelStage stage;
    private double noiseVariance;

    ChannelWorker(NodeOptions options, Traffic traffic, FrameSender out, @Nullable Recorder recorder) {
        this.options = options;
        this.traffic = traffic;
        this.recorder = recorder;
        Settings settings = options.settings();
        received = Frame.received(settings);
        this.out = out;
        revision = Revision.first(settings);
        stage = new ChannelStage(settings, options.kernel());
        noiseVariance = settings.channel().noiseVariance();
    }

    /** Called before the frames of a connection. */
    void expect(Hello hello) {
        if (recorder != null) {
            recorder.expect(hello);
        }
    }

    void follow(Revision next) {
        if (next.number() != revision.number()) {
            revision = next;
            stage = new ChannelStage(next.settings(), options.kernel());
            noiseVariance = next.settings().channel().noiseVariance();
        }
    }

    void pass(Frame sent, Connection downstream) throws IOException {
        if (!downstream.isOpen()) {
            return;
        }
        stage.processAndMeasure(sent, received);
        if (sent.header.index != FrameHeader.WARM_UP) {
            traffic.count(received.header, noiseVariance);
            if (recorder != null) {
                recorder.write(sent, received, revision);
            }
        }
        out.send(received, downstream);
    }

    void end(Fields status) throws IOException {
        if (recorder != null) {
            recorder.finish(status);
        }
    }
}
