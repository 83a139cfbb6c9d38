package org.scmlink.receiver.internal.node;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.Resources;
import org.scmlink.internal.frame.Frame;
import org.scmlink.internal.node.HttpApi;
import org.scmlink.internal.node.LiveFigures;
import org.scmlink.internal.node.Messages;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.Revision;
import org.scmlink.internal.receiving.ReceiverSettings;
import org.scmlink.internal.scenario.Description;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.receiver.internal.ReceiveStage;

/** Serves the receiver's page, and samples a frame for it only when the page has asked since the last sample. */
final class Dashboard {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private final Node node;
    private final Function<Settings, Prediction> theory;
    private volatile boolean wanted;
    private volatile FrameSample sample = FrameSample.NONE;
    private long theoryRevision = -1;
    private CompletableFuture<Prediction> prediction = new CompletableFuture<>();

    /** What the node knows of itself and its peers. */
    record Status(
            @JsonUnwrapped LiveFigures figures,
            double seconds,
            boolean needsToken,
            boolean channelConnected,
            Messages.@Nullable ChannelStatus channel,
            double ringFill) {}

    /** {@code detectors} are those that the link can change to; {@code theory} is null while it is computed. */
    record State(
            @JsonUnwrapped Status status,
            String link,
            ReceiverSettings receiver,
            List<String> detectors,
            double snrDb,
            int codewords,
            @Nullable Prediction theory,
            FrameSample sample) {}

    /** {@code theory} predicts the BER of some settings; it may be slow. */
    Dashboard(Node node, HttpApi http, Supplier<Status> status, Function<Settings, Prediction> theory) {
        this.node = node;
        this.theory = theory;
        serve(http, "/", "text/html", "dashboard.html");
        serve(http, "/dashboard/style.css", "text/css", "dashboard.css");
        for (String script : List.of("main.js", "charts.js", "controls.js", "drawing.js")) {
            serve(http, "/dashboard/" + script, "text/javascript", script);
        }
        serve(http, "/dashboard/uplot.js", "text/javascript", UPLOT + "uPlot.iife.min.js");
        serve(http, "/dashboard/uplot.css", "text/css", UPLOT + "uPlot.min.css");
        http.addJson("/dashboard/state", () -> state(status.get()));
    }

    private static void serve(HttpApi http, String path, String type, String resource) {
        http.add(path, type, () -> Resources.text(Dashboard.class, resource));
    }

    private State state(Status status) {
        wanted = true;
        Revision revision = node.revision();
        Settings settings = revision.settings();
        return new State(
                status,
                Description.of(settings),
                settings.receiver(),
                settings.receiver().alternatives(settings.alphabet(), settings.rxAntennas()),
                settings.channel().snrDb(),
                1 << settings.alphabet().spatialBits(),
                predict(revision),
                sample);
    }

    private synchronized @Nullable Prediction predict(Revision revision) {
        if (revision.number() != theoryRevision && (theoryRevision < 0 || prediction.isDone())) {
            theoryRevision = revision.number();
            prediction = CompletableFuture.supplyAsync(() -> theory.apply(revision.settings()));
        }
        return revision.number() == theoryRevision && prediction.isDone() ? prediction.join() : null;
    }

    /** Called on the signal thread, right after the stage has processed the frame. */
    void observe(Frame frame, ReceiveStage stage, Settings settings) {
        if (wanted) {
            wanted = false;
            sample = FrameSample.of(frame, stage, settings);
        }
    }
}
